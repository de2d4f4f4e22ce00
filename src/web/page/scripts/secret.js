// The secret that opens customers and settings. It comes in the address, and is moved to where a reload and a
// bookmark find it. That is not a cookie, which would also reach the machine's other ports.

const SECRET = "noegle";
/** For a browser that stores nothing. */
let ofThisTab = "";

const arrival = takeFromAddress();
// Pasted into a tab that has the page open, the address loads nothing by itself.
addEventListener("hashchange", async () => (await takeFromAddress()) && location.reload());

/** The headers that every request carries. */
export async function credentials() {
  await arrival;
  try {
    // The stored one is the newest, also when the program has been started again and has opened another tab.
    return bearing(localStorage.getItem(SECRET) ?? ofThisTab);
  } catch {
    return bearing(ofThisTab);
  }
}

/** @returns {Promise<boolean>} whether a secret was stored */
async function takeFromAddress() {
  const fragment = new URLSearchParams(location.hash.slice(1));
  const [secret, ticket] = [fragment.get(SECRET), fragment.get("billet")];
  if (!secret && !ticket) return false;
  history.replaceState(null, "", location.pathname);
  try {
    ofThisTab = secret || (await exchange(ticket ?? ""));
    localStorage.setItem(SECRET, ofThisTab);
    return true;
  } catch {
    return false;
  }
}

/**
 * @param {string} ticket
 * @returns {Promise<string>}
 */
async function exchange(ticket) {
  const response = await fetch("/side/noegle", { method: "POST", headers: bearing(ticket) });
  if (!response.ok) throw new Error("The ticket has been used.");
  return response.json();
}

/** @param {string} token */
function bearing(token) {
  return { Authorization: `Bearer ${token}` };
}
