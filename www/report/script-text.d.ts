/** A script that is imported as its text. */
declare module "*.min.js" {
  const text: string;
  export default text;
}
