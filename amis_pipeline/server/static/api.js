// The REST API, which is all that these pages use.

export const curatorHeader = () => ({ "X-Curator": encodeURIComponent(localStorage.getItem("curator") ?? "") });

async function call(path, options) {
  const response = await fetch(`${location.origin}/api/v1${path}`, options);
  const body = await response.json().catch(() => ({ detail: response.statusText }));
  if (!response.ok) throw Object.assign(new Error(body.detail), { status: response.status });
  return body;
}

export const get = (path, query = {}) => call(`${path}?${new URLSearchParams(query)}`, { headers: curatorHeader() });

export const post = (path, body = {}) =>
  call(path, { method: "POST", headers: { "Content-Type": "application/json", ...curatorHeader() }, body: JSON.stringify(body) });
