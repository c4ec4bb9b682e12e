// The exported fixture, with the checkout's packages.

import { checkoutDist } from "../../cli/paths";
import { test as base } from "../../testing/index.cjs";

export { expect } from "@playwright/test";
export { Report } from "../../cli/remote/report";
export { Visual } from "../../cli/remote/visual";

export const dist = process.env.OCHRE_DIST ?? checkoutDist;

export const test = base.extend({ packages: [[dist], { scope: "worker", option: true }] });
