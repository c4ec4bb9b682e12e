//! Undoes `cli/package/shuffle.ts`, which describes the format.

pub const CHUNK: usize = 4800;
const DIFFERENCES: u8 = 0x80;

/// `bytes` is `size` long, followed by one byte for each whole chunk.
pub fn unshuffle(bytes: &mut [u8], size: usize) {
    let (data, filters) = bytes.split_at_mut(size);
    let mut shuffled = [0; CHUNK];
    for (chunk, &filter) in data.chunks_exact_mut(CHUNK).zip(&*filters).filter(|(_, filter)| **filter != 0) {
        shuffled.copy_from_slice(chunk);
        let width = usize::from(filter & !DIFFERENCES);
        let carried = if filter & DIFFERENCES == 0 { 0 } else { u8::MAX };
        for (first, column) in shuffled.chunks_exact(CHUNK / width).enumerate() {
            let mut above = 0;
            for (row, byte) in column.iter().enumerate() {
                above = byte.wrapping_add(above & carried);
                chunk[first + row * width] = above;
            }
        }
    }
}
