import type { ObjectState } from './object-state.js';
import type { Reference } from './reference.js';

/** Memory of one object that another, or the object itself, has handed out: an open mapping. */
export interface Loan {
  readonly owner: Reference;
  readonly resource: Reference;
  readonly subresource: number;
  /** Loans clash only within one scope. */
  readonly scope: ObjectState | null;
  /** For a release, which must not throw. */
  endQuietly(): void;
  /** No wrapper of the resource is left. */
  abandon(): void;
}

let openLoans = 0;

/** How many loans this thread has open. Mostly there are none, which settles many questions at once. */
export function loanCount(): number {
  return openLoans;
}

export function addLoan(loan: Loan): void {
  const { resource, owner } = loan;
  resource.state.loans.push(loan);
  if (owner !== resource) owner.state.owned.push(loan);
  resource.pin();
  owner.pin();
  openLoans++;
}

function remove(loans: Loan[], loan: Loan): void {
  if (loans[loans.length - 1] === loan) loans.pop();
  else loans.splice(loans.indexOf(loan), 1);
}

export function removeLoan(loan: Loan): void {
  const { resource, owner } = loan;
  openLoans--;
  remove(resource.state.loans, loan);
  if (owner !== resource) remove(owner.state.owned, loan);
  resource.unpin();
  owner.unpin();
}
