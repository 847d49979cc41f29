package fowl.reason;

import fowl.fol.Formula;
import fowl.fol.Symbol;
import java.util.List;
import java.util.function.Predicate;

/** Tells whether a formula has a truth value for sure, given only that some predicates are empty. */
record Vacuity(Predicate<Symbol.Entity> isEmpty) {
    boolean surely(boolean value, Formula formula) {
        if (formula instanceof Formula.Atom f) {
            return f.predicate() instanceof Symbol.Entity entity ? !value && isEmpty.test(entity)
                    : f.predicate() instanceof Symbol.Counter counter && !value && surely(false, counter.body());
        } else if (formula instanceof Formula.Implies f) {
            return value ? surely(false, f.premise()) || surely(true, f.conclusion())
                    : surely(true, f.premise()) && surely(false, f.conclusion());
        } else if (formula instanceof Formula.ForAll f) {
            return surely(value, f.body());
        } else if (formula instanceof Formula.Exists f) {
            return surely(value, f.body());
        } else if (formula instanceof Formula.Not f) {
            return surely(!value, f.operand());
        } else if (formula instanceof Formula.And f) {
            return value ? all(true, f.operands()) : any(false, f.operands());
        } else if (formula instanceof Formula.Or f) {
            return value ? any(true, f.operands()) : all(false, f.operands());
        } else if (formula instanceof Formula.Iff f) {
            return surely(false, f.left()) && surely(!value, f.right())
                    || surely(true, f.left()) && surely(value, f.right());
        }
        return formula instanceof Formula.Truth f && f.value() == value;
    }

    private boolean all(boolean value, List<Formula> operands) {
        return operands.stream().allMatch(operand -> surely(value, operand));
    }

    private boolean any(boolean value, List<Formula> operands) {
        return operands.stream().anyMatch(operand -> surely(value, operand));
    }
}
