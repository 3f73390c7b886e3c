// What is known of one document under review, and the order in which its facts are gone through.
import { get } from "../api.js";
import { isOpenQuestion } from "../notes.js";
import { setup } from "../words.js";

export const PARTS_A_PAGE = 50;
const SURE = 0.9;
const FIELD_ORDER = Object.keys(setup.fields);

export function awaitsDecision(fact) {
  return (fact.status === "pending" && fact.in_graph) || fact.flagged;
}

export function stands(fact) {
  return fact.status === "accepted" || (fact.status === "pending" && fact.in_graph);
}

// Of the facts that say which book it is, those that may well be wrong.
export function isUnsure(fact) {
  return setup.fields[fact.field].is_key && (fact.conflict || fact.confidence < SURE);
}

// The key of the string that warns of it, if it is never accepted in bulk.
export function caveatOf(fact) {
  if (fact.details.attribution === "doubtful") return "doubtful";
  return fact.details.written_by === "machine" ? "machine_written" : null;
}

// Rivals follow the value that they compete with.
function inFieldOrder(facts) {
  const rank = (fact) => FIELD_ORDER.indexOf(fact.field);
  return facts.toSorted((a, b) => rank(a) - rank(b) || a.scope.localeCompare(b.scope));
}

export function factsOfPart(part) {
  return [part.entry, ...inFieldOrder(part.suggestions)];
}

function placeOf(fact) {
  return `${fact.suggested.field} ${fact.scope}`;
}

export class Review {
  key = null; // of the current fact
  offset = 0; // of the page of parts
  showsRoutine = false;
  // Settled when the page opens, so that a fact does not jump away as it is decided.
  #doubted = null;
  #routine = null;

  constructor(id) {
    this.id = id;
    this.path = `/documents/${id}`;
  }

  async load() {
    // In this order, so that `seen` never covers a decision that the page does not show.
    this.book = await get(this.path, { contains: false });
    await this.loadParts(this.offset);
    const whole = inFieldOrder(this.book.suggestions);
    this.#doubted ??= new Set(whole.filter((fact) => this.#isInDoubt(fact)).map(placeOf));
    this.#routine ??= new Set(whole.filter((fact) => fact.routine).map((fact) => fact.key));
    this.first = whole.filter((fact) => this.#doubted.has(placeOf(fact)));
    const others = whole.filter((fact) => !this.first.includes(fact));
    this.routine = others.filter((fact) => this.#routine.has(fact.key));
    this.main = others.filter((fact) => !this.#routine.has(fact.key));
  }

  async loadParts(offset) {
    this.offset = offset;
    this.contents = await get(`${this.path}/parts`, { offset, limit: PARTS_A_PAGE });
  }

  #isInDoubt(fact) {
    if (fact.flagged || this.notesOn(fact.key).some(isOpenQuestion)) return true;
    if (!awaitsDecision(fact)) return false;
    return Boolean(caveatOf(fact)) || isUnsure(fact);
  }

  get #unfolded() {
    return [...this.first, ...this.main, ...this.contents.items.flatMap(factsOfPart)];
  }

  get all() {
    return [...this.#unfolded, ...this.routine];
  }

  get shown() {
    return this.showsRoutine ? this.all : this.#unfolded;
  }

  get current() {
    return this.all.find((fact) => fact.key === this.key);
  }

  get currentPart() {
    return this.contents.items.find((part) => factsOfPart(part).some((fact) => fact.key === this.key));
  }

  notesOn(key) {
    return this.book.notes.filter((note) => note.key === key);
  }

  goTo(key) {
    this.key = key;
    if (this.routine.includes(this.current)) this.showsRoutine = true;
  }

  neighbour(step) {
    const { shown } = this;
    return shown[shown.indexOf(this.current) + step] ?? this.current;
  }

  nextUndecided() {
    const { shown } = this;
    const following = shown.slice(shown.indexOf(this.current) + 1);
    return [...following, ...shown].find(awaitsDecision);
  }
}
