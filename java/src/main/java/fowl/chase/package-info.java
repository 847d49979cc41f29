/**
 * The chase: one search that finds finite models and refutations of first-order formulas.
 *
 * <p>Formulas become {@link fowl.chase.rules.Rules}. The search applies them forwards, decides between
 * alternatives, and learns a clause from each conflict. For an existential it first guesses a
 * <em>shared</em> element, which keeps models finite and small. If every guess fails it makes a
 * <em>Skolem</em> element, which is no guess.
 *
 * <p>Why what it derives is true: take any model of the formulas. Read each helper predicate as the
 * subformula that it names, and each Skolem element as a real witness where one is needed. Read
 * every atom as false that mentions a shared element, or a witness that is not needed. Then every
 * clause that the search makes is true, and so is every clause that it learns by resolution. A
 * shared element enters only by a decision, and so may be taken to differ from all others.
 *
 * <p>The search is conflict-driven clause learning, with the rules grounded as facts arrive. Its terms:
 *
 * <ul>
 *   <li>A <em>need</em> is an atom that stands for an existential formula, and so requires a witness.
 *   <li>A <em>root</em> is a fresh element about which a question makes its assumptions.
 *   <li>A <em>condition</em> is a formula that models must satisfy and that proofs may not use. The
 *       other formulas are <em>certain</em>.
 *   <li>A literal is <em>pure</em> if it rests on no condition and on at most one decision.
 * </ul>
 *
 * <p>Its models are not believed until {@link fowl.evaluate.Evaluator} has checked them.
 */
package fowl.chase;
