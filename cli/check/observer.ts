// Reads what went wrong since it last looked, from the host's log and the browser's console.

import type { Report } from "../remote/report";
import type { Visual } from "../remote/visual";
import { pathOf, propertyAt, type Capabilities } from "../../www/capabilities.ts";
import type { Finding, Input } from "./findings";
import { controlsOf, type Control } from "./settings";

const fault = (message: string): Finding => ({ severity: "fault", message });
const warning = (message: string): Finding => ({ severity: "warning", message });

/** How the console words a request that the package may make, and the check has blocked. */
const BLOCKED = /net::ERR_|Failed to fetch/;

const UNDECLARED = /'(\w+:\/\/[^/']+)[^']*' .*Content Security Policy/;

function errorFinding(message: string): Finding {
  const [, origin] = UNDECLARED.exec(message) ?? [];
  if (origin?.includes("//127.0.0.1"))
    return fault("It asks for a file by a relative address. A package must inline its files.");
  if (origin) return fault(`It asks for ${origin}, which its WebAccess privilege does not list.`);
  return BLOCKED.test(message)
    ? warning("It asks for an outside address, which the check blocks.")
    : fault(message);
}

const firstLine = (text: unknown) => String(text).split("\n")[0]!;
/** The same exception reaches the console and the host's log in different words. */
const bare = (message: string) =>
  message.replace(/^(Uncaught (\(in promise\) )?)?(\w*Error: )?/, "");

export class Observer {
  /** The host methods that the visual has called so far. */
  readonly called = new Set<string>();
  /** The format pane as it last was. */
  controls: Control[] = [];
  #report: Report;
  #capabilities: Capabilities;
  #renderingFaults = new Set<string>();

  constructor(report: Report, capabilities: Capabilities) {
    this.#report = report;
    this.#capabilities = capabilities;
  }

  async look(visual: Visual, { mayBeRefused }: Input): Promise<Finding[]> {
    const seen = await this.#report.page.evaluate(async (id) => {
      const { report } = window;
      const pane = await report.formattingModel(id).catch(String);
      await report.settled();
      const log = report.log().map(({ method, args }) => ({
        method,
        text: args.findLast((each) => typeof each === "string"),
      }));
      report.clearLog();
      return { pane, log, rendering: report.problems().rendering };
    }, visual.id);
    for (const { method } of seen.log) this.called.add(method);
    const logged = (name: string) =>
      seen.log.filter(({ method }) => method === name).map(({ text }) => firstLine(text));
    const failures = logged("renderingFailed").map((reason) =>
      fault(`renderingFailed: ${reason || "no reason given"}`),
    );
    const notes = logged("note");
    const isAboutPane = (note: string) => note.startsWith("enumerateObjectInstances");
    return [
      ...this.#errors(logged("error")),
      ...(mayBeRefused ? [] : failures),
      ...notes.filter((note) => !isAboutPane(note)).map(warning),
      // The objects of one pane mostly fail for one reason.
      ...notes.filter(isAboutPane).slice(0, 1).map(fault),
      ...this.#pane(seen.pane),
      ...this.#rendering(seen.rendering),
    ];
  }

  #errors(thrown: string[]): Finding[] {
    const printed = this.#report.errors.splice(0).map(firstLine);
    const others = printed.filter((line) => !thrown.map(bare).includes(bare(line)));
    return [
      ...thrown.map((each) => `It threw: ${bare(each)}`),
      ...others.map((each) => `Console error: ${each}`),
    ].map(errorFinding);
  }

  #pane(pane: Awaited<ReturnType<Report["api"]["formattingModel"]>> | string): Finding[] {
    if (typeof pane === "string")
      return [fault(`getFormattingModel threw: ${bare(firstLine(pane))}`)];
    if (!Array.isArray(pane.cards)) return [fault("Its formatting model has no list of cards.")];
    this.controls = controlsOf(pane.cards);
    return this.controls
      .map(({ descriptor }) => pathOf(descriptor))
      .filter((path) => !propertyAt(this.#capabilities, path))
      .map((path) =>
        fault(`The format pane offers “${path}”, which capabilities.json does not declare.`),
      );
  }

  #rendering(all: string[]): Finding[] {
    const fresh = all.filter((each) => !this.#renderingFaults.has(each));
    for (const each of fresh) this.#renderingFaults.add(each);
    const reportsRendering = [...this.called].some((method) => method.startsWith("rendering"));
    return fresh.map((each) =>
      fault(
        reportsRendering
          ? `Rendering events: ${each.replace(/^.*: update \d+/, "an update")}. Each needs one renderingStarted, and then one renderingFinished or renderingFailed.`
          : "Rendering events: it sends none. Call renderingStarted and renderingFinished of host.eventService in each update.",
      ),
    );
  }
}
