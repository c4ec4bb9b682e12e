//! The languages whose fences are coloured.

use std::cmp::Ordering;
use std::sync::OnceLock;

use super::Kind;

/// Which of the lexer's special rules apply.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Common,
    Dax,
    Json,
    PowerShell,
    Rust,
    Shell,
    Sql,
    Tmdl,
    Yaml,
}

pub(super) struct Quote {
    pub open: &'static str,
    pub close: &'static str,
    pub kind: Kind,
    /// What escapes the next character.
    pub escape: Option<u8>,
    pub multiline: bool,
}

impl Quote {
    const fn string(mark: &'static str) -> Self {
        Self { open: mark, close: mark, kind: Kind::String, escape: None, multiline: false }
    }

    const fn name(open: &'static str, close: &'static str) -> Self {
        Self { close, kind: Kind::Variable, ..Self::string(open) }
    }

    const fn escaped(self) -> Self {
        Self { escape: Some(b'\\'), ..self }
    }

    const fn long(self) -> Self {
        Self { multiline: true, ..self }
    }
}

/// Lists of words are separated by spaces.
struct Words {
    /// What a fence may call the language.
    names: &'static str,
    keywords: &'static str,
    constants: &'static str,
    sorted: OnceLock<Vec<(&'static str, Kind)>>,
}

const fn words(names: &'static str, keywords: &'static str, constants: &'static str) -> Words {
    Words { names, keywords, constants, sorted: OnceLock::new() }
}

pub(super) struct Language {
    pub dialect: Dialect,
    pub line_comments: &'static [&'static str],
    /// The marks that open and close a comment.
    pub block_comment: Option<(&'static str, &'static str)>,
    /// The first that matches counts.
    pub quotes: &'static [Quote],
    /// The signs that can be part of a word.
    pub word_joiners: &'static str,
    words: Words,
}

impl Language {
    pub fn named(name: &str) -> Option<&'static Self> {
        LANGUAGES.iter().find(|language| language.words.names.split(' ').any(|own| own.eq_ignore_ascii_case(name)))
    }

    pub fn reserved(&self, word: &str) -> Option<Kind> {
        let Words { keywords, constants, sorted, .. } = &self.words;
        let sorted = sorted.get_or_init(|| {
            let of = |list: &'static str, kind| list.split_ascii_whitespace().map(move |word| (word, kind));
            let mut all: Vec<_> = of(keywords, Kind::Keyword).chain(of(constants, Kind::Constant)).collect();
            all.sort_unstable_by_key(|(word, _)| *word);
            all
        });
        let ignores_case = matches!(self.dialect, Dialect::Dax | Dialect::PowerShell | Dialect::Sql | Dialect::Tmdl);
        let compare = |(known, _): &(&str, Kind)| -> Ordering {
            known.bytes().cmp(word.bytes().map(|byte| if ignores_case { byte.to_ascii_lowercase() } else { byte }))
        };
        sorted.binary_search_by(compare).ok().map(|index| sorted[index].1)
    }
}

const DOUBLE: Quote = Quote::string("\"");
const SINGLE: Quote = Quote::string("'");

const SLASH_STAR: Option<(&str, &str)> = Some(("/*", "*/"));

/// What a line of TMDL can declare.
pub(super) const TMDL_OBJECTS: &str = "annotation calculationGroup calculationItem changedProperty column \
    columnPermission createOrReplace culture cultureInfo dataSource database detailRowsDefinition expression \
    extendedProperty formatStringDefinition function hierarchy kpi level linguisticMetadata measure member model \
    partition perspective perspectiveColumn perspectiveMeasure perspectiveTable queryGroup ref refreshPolicy \
    relationship role source table tablePermission translations variation";

static LANGUAGES: [Language; 12] = [
    Language {
        dialect: Dialect::Dax,
        line_comments: &["//", "--"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE.long(), Quote::name("'", "'"), Quote::name("[", "]")],
        word_joiners: ".",
        words: words(
            "dax msdax",
            "asc at by column define desc evaluate function in measure not order return start table var",
            "false true",
        ),
    },
    Language {
        dialect: Dialect::Common,
        line_comments: &["//"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE.long(), Quote::name("#\"", "\"")],
        word_joiners: ".",
        words: words(
            "m pq powerquery power-query powerquery-m mquery",
            "and as catch each else error if in is let meta not nullable optional or otherwise section shared then \
             try type",
            "any binary date datetime datetimezone duration false list logical null number record table text time true",
        ),
    },
    Language {
        dialect: Dialect::Sql,
        line_comments: &["--"],
        block_comment: SLASH_STAR,
        quotes: &[SINGLE.long(), Quote::name("\"", "\""), Quote::name("[", "]"), Quote::name("`", "`")],
        word_joiners: "@",
        words: words(
            "sql tsql t-sql mysql pgsql plsql postgresql sqlite",
            "add all alter and apply as asc begin between by case check column commit constraint create cross declare \
             default delete desc distinct drop else end except exec exists fetch foreign from full function grant \
             group having if in index inner insert intersect into is join key left like limit merge not offset on or \
             order outer over partition primary procedure references return right rollback select set table then top \
             truncate union unique update using values view when where while with",
            "bigint bit boolean char date datetime decimal false float int integer null numeric nvarchar timestamp \
             true varchar",
        ),
    },
    Language {
        dialect: Dialect::Json,
        line_comments: &["//"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE.escaped()],
        word_joiners: "",
        words: words("json jsonc json5 jsonl", "", "false null true"),
    },
    Language {
        dialect: Dialect::Yaml,
        line_comments: &["#"],
        block_comment: None,
        quotes: &[DOUBLE.escaped(), SINGLE],
        word_joiners: "",
        words: words("yaml yml", "", ""),
    },
    Language {
        dialect: Dialect::Common,
        line_comments: &["#"],
        block_comment: None,
        quotes: &[
            Quote::string("\"\"\"").escaped().long(),
            Quote::string("'''").escaped().long(),
            DOUBLE.escaped(),
            SINGLE.escaped(),
        ],
        word_joiners: "",
        words: words(
            "python py python3",
            "and as assert async await break class continue def del elif else except finally for from global if \
             import in is lambda nonlocal not or pass raise return try while with yield",
            "False None True self",
        ),
    },
    Language {
        dialect: Dialect::Common,
        line_comments: &["//"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE.escaped(), SINGLE.escaped(), Quote::string("`").escaped().long()],
        word_joiners: "$",
        words: words(
            "javascript js jsx mjs cjs typescript ts tsx",
            "abstract as async await break case catch class const continue declare default delete do else enum export \
             extends finally for from function if implements import in instanceof interface keyof let namespace new \
             of private protected public readonly return satisfies static switch throw try type typeof var void while \
             yield",
            "Infinity NaN any boolean false never null number string super this true undefined unknown",
        ),
    },
    Language {
        dialect: Dialect::Rust,
        line_comments: &["//"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE.escaped().long()],
        word_joiners: "",
        words: words(
            "rust rs",
            "as async await break const continue crate dyn else enum extern fn for if impl in let loop match mod move \
             mut pub ref return static struct super trait type unsafe use where while",
            "None Self bool char f32 f64 false i16 i32 i64 i8 isize self str true u16 u32 u64 u8 usize",
        ),
    },
    Language {
        dialect: Dialect::Shell,
        line_comments: &["#"],
        block_comment: None,
        quotes: &[DOUBLE.escaped().long(), SINGLE.long()],
        word_joiners: "-./",
        words: words(
            "shell sh bash zsh ksh shell-script",
            "case do done elif else esac export fi for function if in local return then until while",
            "alias cd echo eval exec exit false printf read set source test true unset",
        ),
    },
    Language {
        dialect: Dialect::PowerShell,
        line_comments: &["#"],
        block_comment: Some(("<#", "#>")),
        quotes: &[
            Quote { close: "\n\"@", ..Quote::string("@\"").long() },
            Quote { close: "\n'@", ..Quote::string("@'").long() },
            Quote { escape: Some(b'`'), ..DOUBLE.long() },
            SINGLE.long(),
        ],
        word_joiners: "-",
        words: words(
            "powershell pwsh ps ps1 psm1 posh",
            "begin break catch class continue do else elseif end enum exit filter finally for foreach function if in \
             param process return switch throw trap try until using while",
            "",
        ),
    },
    Language {
        dialect: Dialect::Tmdl,
        line_comments: &["//", "--"],
        block_comment: SLASH_STAR,
        quotes: &[DOUBLE, Quote::name("#\"", "\""), Quote::name("'", "'"), Quote::name("[", "]")],
        word_joiners: ".",
        words: words(
            "tmdl",
            "each else in let not return then var",
            "boolean datetime decimal double false int64 null string true",
        ),
    },
    Language {
        dialect: Dialect::Common,
        line_comments: &["//"],
        block_comment: SLASH_STAR,
        quotes: &[
            Quote::string("\"\"\"").long(),
            Quote { close: "\"", ..Quote::string("@\"").long() },
            DOUBLE.escaped(),
            SINGLE.escaped(),
        ],
        word_joiners: "",
        words: words(
            "csharp cs c# csx",
            "abstract as async await bool break byte case catch char class const continue decimal default delegate do \
             double dynamic else enum event finally float for foreach get if in init int interface internal is lock \
             long namespace new object out override params partial private protected public readonly record ref \
             return sealed set short static string struct switch throw try typeof uint ulong using var virtual void \
             when where while yield",
            "base false null this true",
        ),
    },
];
