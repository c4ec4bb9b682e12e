// What the fixture in index.cjs loads once a test needs it.
export { serve } from "../cli/serve";
export { chromium } from "../cli/setup/browsers";
export { Report } from "../cli/remote/report";
