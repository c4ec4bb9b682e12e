/** The bundle of www/sandbox/early-classes.ts, which the server writes in. */
declare const EARLY_CLASSES_SCRIPT: string;

export default EARLY_CLASSES_SCRIPT;
