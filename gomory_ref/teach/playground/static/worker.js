// Python runs here, off the page's thread. The page stops a long request by ending this worker.
async function begin(folder) {
  const indexURL = new URL(folder, location.href).href;
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const [pyodide, archive] = await Promise.all([loadPyodide({ indexURL }), fetch("gomory_ref.zip")]);
  if (!archive.ok) throw new Error("gomory_ref.zip is missing");
  pyodide.unpackArchive(await archive.arrayBuffer(), "zip");
  return pyodide.pyimport("gomory_ref.teach.playground.session").Session((progress) => postMessage({ progress }));
}

let session;
onmessage = async ({ data: { pyodide, request } }) => {
  try {
    session ??= await begin(pyodide);
  } catch (error) {
    postMessage({ failure: `Python could not be loaded from ${pyodide} (${error.message})` });
    return;
  }
  try {
    postMessage({ progress: "Working…" });
    postMessage({ reply: JSON.parse(session.answer(JSON.stringify(request))) });
  } catch (error) {
    postMessage({ failure: `Internal error: ${error.message.trim().split("\n").pop()}` });
  }
};
