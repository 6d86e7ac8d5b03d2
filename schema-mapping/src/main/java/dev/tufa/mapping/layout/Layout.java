package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The fragments that store {@code isa}, {@code has} and {@code links}.
 *
 * <p>All arguments are direct types. Types that share storage give equal fragments, so a caller
 * that asks for several types collects the answers in a set. The fragments of one predicate are
 * disjoint. A row is a fact when the columns of all its places are non-null.
 */
public interface Layout {
    /** The layout with no fragments: the mapped part of a schema that maps nothing. */
    Layout NONE = new EmptyLayout();

    /**
     * Where the instances of an entity or relation type are. The instances of an attribute type are
     * its owned values together with those here, which may repeat; only an independent one has any.
     */
    List<Extent> extents(TypeId type);

    /** Where instances of {@code holder} keep their attributes of one type, or their players of one role. */
    List<Fragment> fragments(TypeId holder, TypeId target);

    /** The columns that identify an instance of an entity, relation or attribute type. */
    IdentityShape shape(TypeId type);

    /** Whether text is indexed by its first characters, on a backend that needs that. In storage format 1 it is not. */
    boolean indexesPrefixes();

    /** The tables of the {@code @materialized} functions. Each function comes after those that it calls, cycles apart. */
    Map<FunctionName, FunctionTable> functionTables();

    /** The functions whose tables are known to be current, so that a read may use them. */
    Set<FunctionName> currentFunctions();

    /** A cheap key that is equal for two layouts of one schema only if their fragments are equal. */
    Object version();
}
