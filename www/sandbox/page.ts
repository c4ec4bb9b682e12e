/** Webpack's automatic public path throws unless the first or the last script has an address. */
const UNLOADED_SCRIPT = '<script type="text/plain" src="visual.js"></script>';

/** The document of a visual's frame, to be given `sandbox="allow-scripts"` and nothing more. */
export function sandboxPage(script: string, sources: string[] = []): string {
  const policy = `default-src data: blob: 'unsafe-inline' 'unsafe-eval' ${sources.join(" ")}`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>Visual</title>
${UNLOADED_SCRIPT}
<style>
html, body, #sandbox-host { width: 100%; height: 100%; margin: 0; overflow: hidden; }
body { font-family: "Segoe UI", wf_segoe-ui_normal, helvetica, arial, sans-serif; user-select: none; }
#sandbox-host { position: relative; }
</style>
</head>
<body class="visual-sandbox"><div id="sandbox-host" class="visual-sandbox"></div><script>${script.replaceAll("</script", "<\\/script")}</script>${UNLOADED_SCRIPT}</body>
</html>`;
}
