package dev.tufa.runtime.query;

import dev.tufa.translator.check.describe.Involvement;
import dev.tufa.translator.structure.Structure;

/** A query's structure, and the form of the query from whose rows {@code involvement} reads their blocks. */
public record DescribedQuery(CompiledQuery query, Structure structure, Involvement involvement) {}
