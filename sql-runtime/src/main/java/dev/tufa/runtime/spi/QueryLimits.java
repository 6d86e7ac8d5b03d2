package dev.tufa.runtime.spi;

import dev.tufa.api.Limits;
import dev.tufa.syntax.scan.SyntaxLimits;

/** Gives the limits of the API to the parser, which cannot depend on that. */
public final class QueryLimits {
    private QueryLimits() {}

    public static SyntaxLimits onSyntax(Limits limits) {
        return new SyntaxLimits(limits.maxQueryBytes(), limits.maxNesting());
    }
}
