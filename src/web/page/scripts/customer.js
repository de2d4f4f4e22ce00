// All that is typed for the customer on the phone. It knows nothing of forms, and lives in memory alone.

/** @import { Answer } from "./controls.js" */
/** @import { Flag } from "./server.js" */

/**
 * A question with its days. `period` is empty while a date is still to be typed.
 * @typedef {{question: string, period: string, isWholeYear: boolean}} Occasion
 */
/**
 * A consumption, a reading or a payment, which holds only for the days that it was typed for.
 * @typedef {{text: string, occasion: Occasion}} Figure
 */

/** The desk's own choices, which outlast a customer. */
const LASTING = ["spoergsmaal", "aar"];

class Customer {
  /**
   * By the input's name, such as `areal`; see `keyOf` for the rest.
   * @type {Map<string, Answer>}
   */
  answers = new Map();
  /**
   * The doubts that the clerk has answered with "it is right".
   * @type {Set<string>}
   */
  confirmed = new Set();
  /**
   * What tells the server whose row it is; nothing for a customer who is typed in by hand.
   * @type {Flag[]}
   */
  listing = [];
  /** The card is in view, rather than a question. */
  showsCard = false;
  /**
   * The desk's choices, where this customer's row has set them aside.
   * @type {[string, Answer][] | undefined}
   */
  setAside;
  /** @type {Map<string, Answer>} */
  #inherited = new Map();
  /** @type {Map<string, Figure[]>} */
  #figures = new Map();

  /**
   * @param {string} key
   * @param {Figure} figure
   */
  setFigure(key, figure) {
    const others = (this.#figures.get(key) ?? []).filter(({ occasion }) => !isSame(occasion, figure.occasion));
    this.#figures.set(key, [...others, figure]);
  }

  /** Nobody has been found, and nothing has been typed or chosen. */
  get isUnknown() {
    return this.listing.length === 0 && [...this.answers].every(([key, answer]) => this.#inherited.get(key) === answer);
  }

  /** @param {[string, Answer][]} lasting */
  inherit(lasting) {
    this.#inherited = new Map(lasting);
    this.answers = new Map(lasting);
  }

  /** @param {string} key */
  forget(key) {
    this.answers.delete(key);
    this.#figures.delete(key);
  }

  /**
   * The figure that was typed for this question or for the same days, or else the latest for any other.
   * @param {string} key
   * @param {Occasion} occasion
   * @returns {Figure & {isOwn: boolean} | undefined}
   */
  figure(key, occasion) {
    const figures = this.#figures.get(key) ?? [];
    const own = figures.findLast((figure) => isSame(figure.occasion, occasion));
    const found = own ?? figures.findLast((figure) => figure.text.trim());
    return found && { ...found, isOwn: found === own };
  }
}

/**
 * @param {Occasion} first
 * @param {Occasion} second
 */
function isSame(first, second) {
  return first.question === second.question || (first.period !== "" && first.period === second.period);
}

export let customer = new Customer();
/** @type {Customer | undefined} */
let previous;

/**
 * Nothing of this customer's stays, but a second call in a row still leaves them to be brought back.
 * @param {Flag[]} [listing] the next one's, if they are in a list
 */
export function nextCustomer(listing = []) {
  const lasting = customer.setAside ?? [...customer.answers].filter(([key]) => LASTING.includes(key));
  previous ??= customer;
  customer = new Customer();
  if (listing.length > 0) Object.assign(customer, { listing, showsCard: true, setAside: lasting });
  else customer.inherit(lasting);
}

export function bringBackPrevious() {
  customer = previous ?? customer;
  forgetPrevious();
}

export function forgetPrevious() {
  previous = undefined;
}
