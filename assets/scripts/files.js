// Files in and out.

const PIECE_BYTES = 1 << 20;

function save(name, blob) {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

frameHandlers.download = async ({ name, data }) => {
  const packed = (await fetch(`data:application/gzip;base64,${data}`)).body;
  save(name, await new Response(packed.pipeThrough(new DecompressionStream("gzip"))).blob());
};

function dataUrlOf(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onerror: reject });
    reader.onload = () => resolve(reader.result);
    reader.readAsDataURL(blob);
  });
}

// Piece by piece, each after the receipt of the one before. Python says if it refuses one.
async function upload(files) {
  const isPair = files.length === 2 && files.every(({ name }) => /nverts|simplices/i.test(name));
  if (files.length > 1 && !isPair) return showNotice("Choose one file, or the two files of an nverts pair.");
  for (const file of files) {
    for (let offset = 0; offset === 0 || offset < file.size; offset += PIECE_BYTES) {
      let url;
      try {
        url = await dataUrlOf(file.slice(offset, offset + PIECE_BYTES));
      } catch {
        return showNotice(`The browser cannot read “${file.name}”. Is it a folder?`);
      }
      const last = offset + PIECE_BYTES >= file.size && file === files.at(-1);
      const value = { name: file.name, size: file.size, offset, data: url.split(",")[1] ?? "", last };
      const receipt = send({ act: "upload", value });
      showStatus(`Uploading ${file.name}: ${Math.round((100 * offset) / (file.size || 1))}%`, true);
      await receipt;
      if (byId("notices").childElementCount) return;
    }
  }
}

byId("upload").onchange = async ({ target }) => {
  await upload([...target.files]);
  target.value = "";
};
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", kind === "dragover");
    if (kind === "drop") upload([...event.dataTransfer.files]);
  });
}
