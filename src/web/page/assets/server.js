// Requests to the program. Flags are pairs of a name and a text or a file.

/** An error in the server's own shape. */
export function failure(fejl, ...udveje) {
  return { fejl, udveje };
}

export async function post(path, flags, signal) {
  const response = await fetch(path, { method: "POST", body: bodyOf(flags), signal }).catch((error) => {
    throw signal?.aborted ? error : failure("Programmet svarer ikke.", "Start skranken igen, og genindlæs siden.");
  });
  if (!response.ok) throw await response.json();
  return response;
}

function bodyOf(flags) {
  const files = flags.map(([, value]) => value).filter((value) => value instanceof File);
  if (files.length === 0) {
    const object = Object.create(null);
    for (const [name, text] of flags) (object[name] ??= []).push(text);
    return JSON.stringify(object);
  }
  // A browser that is still sending never hears the server's refusal.
  const { mostBytes, tooLarge } = document.body.dataset;
  if (files.reduce((sum, file) => sum + file.size, 0) > Number(mostBytes)) throw failure(tooLarge);
  const form = new FormData();
  for (const [name, value] of flags) form.append(name, value);
  return form;
}

export function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
