package dev.tufa.translator.check.elaborate;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.Span;
import dev.tufa.error.TufaException;
import dev.tufa.translator.check.infer.TypeRelation;
import dev.tufa.translator.check.infer.TypeSets;
import dev.tufa.translator.check.infer.Universe;
import dev.tufa.translator.check.scope.Atom;
import dev.tufa.translator.check.scope.TypeTerm;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.BitSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.BiConsumer;

/**
 * Checks a write against the schema. A variable may have several types, and every combination of them must be allowed,
 * so that a stage cannot fail halfway on one row's types.
 */
final class WriteRules {
    private final Context context;
    private final Schema schema;
    private final Universe universe;
    private final boolean everyCombination;

    WriteRules(Context context) {
        this(context, true);
    }

    /** In a try or if block, as in TypeDB, one allowed combination is enough; a row with another fails at run time. */
    static WriteRules inTry(Context context) {
        return new WriteRules(context, false);
    }

    private WriteRules(Context context, boolean everyCombination) {
        this.everyCombination = everyCombination;
        this.context = context;
        this.schema = context.schema();
        this.universe = context.universe();
    }

    void checkOwns(Set<TypeId> owners, Set<TypeId> attributes, Span span) {
        checkAll(owners, universe.owns(), attributes, "own", span);
        checkWritable(owners, attributes, span);
    }

    /** Infers the role of a player whose role is a label or is left out. Exactly one must fit. */
    TypeId chooseRole(Set<TypeId> relations, Atom.Player player, Set<TypeId> players) {
        Set<TypeId> named =
                player.role() instanceof TypeTerm.Named label ? universe.roles(label.label()) : schema.types(Kind.ROLE);
        BitSet related = TypeSets.intersection(universe.relates().image(relations), TypeSets.of(named));
        if (related.isEmpty()) {
            throw universe.refusal(relations, universe.relates(), named, "relate", player.span());
        }
        SortedSet<TypeId> roles = TypeSets.ids(
                players.isEmpty()
                        ? related
                        : TypeSets.intersection(related, universe.plays().image(players)));
        if (roles.isEmpty()) {
            throw universe.refusal(players, universe.plays(), TypeSets.ids(related), "play", player.span());
        }
        for (TypeId relation : relations) {
            if (everyCombination && !universe.relates().image(relation.value()).intersects(TypeSets.of(roles))) {
                throw incompatible(relation, "relate", roles, player.span());
            }
        }
        if (roles.size() > 1) {
            throw new TufaException(
                            ErrorCode.AMBIGUOUS_ROLE,
                            "This player's role could be " + context.describe(roles) + ".",
                            player.span())
                    .withHint("Name the role, and match the relation by one type.");
        }
        return roles.first();
    }

    void checkLinks(Set<TypeId> relations, Set<TypeId> roles, Set<TypeId> players, Span span) {
        checkAll(relations, universe.relates(), roles, "relate", span);
        if (!players.isEmpty()) {
            checkAll(players, universe.plays(), roles, "play", span);
        }
        checkWritable(relations, span);
    }

    private void checkAll(Set<TypeId> lefts, TypeRelation relation, Set<TypeId> rights, String verb, Span span) {
        if (!relation.image(lefts).intersects(TypeSets.of(rights))) {
            throw universe.refusal(lefts, relation, rights, verb, span);
        }
        forEachPair(lefts, rights, (left, right) -> {
            if (everyCombination && !relation.holds(left, right)) {
                throw incompatible(left, verb, Set.of(right), span);
            }
        });
    }

    private TufaException incompatible(TypeId left, String verb, Set<TypeId> rights, Span span) {
        return new TufaException(
                        ErrorCode.INCOMPATIBLE_WRITE,
                        "A row may bring '%s' here, which cannot %s %s."
                                .formatted(schema.label(left), verb, context.describe(rights)),
                        span)
                .withHint("Narrow the variables in a match first, with 'isa' or 'isa!'.");
    }

    void checkOrdered(Capabilities capabilities, Set<TypeId> holders, Set<TypeId> targets, Span span) {
        forEachPair(holders, targets, (holder, target) -> {
            if (capabilities.has(holder, target) && !capabilities.isOrdered(holder, target)) {
                throw new TufaException(
                                ErrorCode.INCOMPATIBLE_WRITE,
                                "'%s' does not hold '%s' as a list."
                                        .formatted(schema.label(holder), schema.label(target)),
                                span)
                        .withHint("Write the items one by one, or declare it with [] in the schema.");
            }
        });
    }

    /** Refuses to update an attribute or role that can hold several values. */
    void checkSingle(Capabilities capabilities, Set<TypeId> holders, Set<TypeId> targets, Span span) {
        forEachPair(holders, targets, (holder, target) -> {
            if (capabilities.has(holder, target)
                    && capabilities.cardinality(holder, target).max() > 1) {
                throw new TufaException(
                                ErrorCode.UPDATE_OF_MANY,
                                "'%s' can have more than one '%s', so 'update' cannot tell which to replace."
                                        .formatted(schema.label(holder), schema.label(target)),
                                span)
                        .withHint(
                                capabilities.isOrdered(holder, target)
                                        ? "Update the whole list, with [] after its name."
                                        : "Use 'delete' for the old one and 'insert' for the new one.");
            }
        });
    }

    /** Refuses to make or delete instances whose facts live in mapped tables that are not writable. */
    void checkWritable(Set<TypeId> types, Span span) {
        for (TypeId type : types) {
            if (schema.isMapped(type) && !schema.isWritable(type)) {
                throw mapped("'" + schema.label(type) + "'", span);
            }
        }
    }

    void checkWritable(Set<TypeId> owners, Set<TypeId> attributes, Span span) {
        if (schema.hasMappings()) {
            forEachPair(owners, attributes, (owner, attribute) -> {
                if (schema.isMapped(owner, attribute) && !schema.isWritable(owner)) {
                    throw mapped("The '%s' of '%s'".formatted(schema.label(attribute), schema.label(owner)), span);
                }
            });
        }
    }

    private static TufaException mapped(String what, Span span) {
        return new TufaException(
                        ErrorCode.WRITE_TO_MAPPED_TYPE,
                        what + " is mapped to an existing table, which Tufa only reads.",
                        span)
                .withHint(
                        "Mark the type @writable, or change the table with SQL. Tufa's own attributes and relations can be attached to its rows either way.");
    }

    private static void forEachPair(Set<TypeId> lefts, Set<TypeId> rights, BiConsumer<TypeId, TypeId> action) {
        lefts.forEach(left -> rights.forEach(right -> action.accept(left, right)));
    }
}
