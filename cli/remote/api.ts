import type { Page } from "playwright-core";
import type { ReportApi } from "../../www/report/api.ts";

export type RemoteApi = {
  [Name in keyof ReportApi]: (
    ...args: Parameters<ReportApi[Name]>
  ) => Promise<Awaited<ReturnType<ReportApi[Name]>>>;
};

/** `window.report`, called from the test. Each call first lets the last click or key take effect. */
export function remoteApi(page: Page): RemoteApi {
  const call = (name: keyof ReportApi, args: unknown[]) =>
    page.evaluate(
      async ([name, args]) => {
        await window.report.settled();
        return (window.report[name] as (...args: unknown[]) => unknown)(...args);
      },
      [name, args] as const,
    );
  return new Proxy({} as RemoteApi, {
    get: (_, name: keyof ReportApi | "then") =>
      name === "then" ? undefined : (...args: unknown[]) => call(name, args),
  });
}
