// The REST API, which is all that these pages use.

export const API = `${location.origin}/api/v1`;

function curatorHeader() {
  return { "X-Curator": encodeURIComponent(localStorage.getItem("curator") ?? "") };
}

// A list gives its parameter once for each item, and what has no value is left out.
export function queryString(query) {
  const parameters = new URLSearchParams();
  for (const [name, given] of Object.entries(query)) {
    for (const value of [given].flat()) {
      if (value !== undefined && value !== null) parameters.append(name, value);
    }
  }
  return parameters.toString();
}

export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

async function request(path, options = {}) {
  const response = await fetch(API + path, { ...options, headers: { ...options.headers, ...curatorHeader() } });
  if (!response.ok) {
    const body = await response.json().catch(() => ({ detail: response.statusText }));
    throw new Refusal(body.detail, response.status);
  }
  return response;
}

export async function get(path, query = {}) {
  return (await request(`${path}?${queryString(query)}`)).json();
}

export async function post(path, body = {}) {
  const options = body instanceof FormData
    ? { body }
    : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  return (await request(path, { method: "POST", ...options })).json();
}

// Fetched and not followed as a link, so that a refusal is shown and not saved. Returns the number of remarks.
export async function download(path, query) {
  const response = await request(`${path}?${queryString(query)}`);
  const link = document.createElement("a");
  link.download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  URL.revokeObjectURL(link.href);
  return Number(response.headers.get("X-Remarks"));
}
