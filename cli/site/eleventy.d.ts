/** Eleventy ships no types. These are the parts of it that the site uses. */
declare module "@11ty/eleventy" {
  export interface Configuration {
    addGlobalData(name: string, data: unknown): void;
    addTemplate(path: string, content: string, data: object): void;
    setIncludesDirectory(folder: string): void;
    setLibrary(format: string, library: unknown): void;
    setUseGitIgnore(isUsed: boolean): void;
  }

  interface Options {
    configPath: false;
    quietMode: boolean;
    config(configuration: Configuration): void;
  }

  export default class Eleventy {
    constructor(input: string, output: undefined, options: Options);
    toJSON(): Promise<{ url: string; content: string }[]>;
  }
}
