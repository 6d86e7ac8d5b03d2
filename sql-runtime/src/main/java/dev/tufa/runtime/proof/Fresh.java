package dev.tufa.runtime.proof;

import dev.tufa.translator.typed.FunctionName;
import dev.tufa.translator.typed.Variable;

/** Makes variables and function names that no query has. */
final class Fresh {
    private static final int FIRST_ID = 1 << 28;

    private int count;

    Variable variable() {
        count++;
        return new Variable(FIRST_ID + count, "_p" + count, false);
    }

    FunctionName function(String purpose) {
        count++;
        return new FunctionName("#" + purpose + count);
    }
}
