package dev.tufa.runtime.mapped;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.mapping.existing.MappedTables;
import dev.tufa.mapping.existing.Ownership;
import dev.tufa.mapping.existing.WritableType;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Deletion;
import dev.tufa.translator.typed.RowType;
import dev.tufa.translator.typed.Stage;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.TypedQuery;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a query's write stages can change. Making one refuses, before anything runs, a write that no row could take. */
public final class WriteEffects {
    private final Schema schema;
    private final Layout mapped;
    private final Map<Integer, Set<TypeId>> types = new HashMap<>();
    private final Set<Variable> made = new HashSet<>();
    private final Set<Variable> changed = new HashSet<>();
    private boolean ownTables;

    public WriteEffects(TypedQuery query, Schema schema, Layout mapped) {
        this.schema = schema;
        this.mapped = mapped;
        if (!schema.hasMappings()) {
            ownTables = query.writes();
            return;
        }
        RowType input = query.given();
        for (Stage stage : query.stages()) {
            if (stage.writes()) {
                input.slots()
                        .forEach(slot ->
                                types.put(slot.variable().id(), slot.sort().schemaTypes()));
                made.clear();
                add(stage instanceof Stage.Put put ? put.insert() : stage);
            }
            input = stage.output();
        }
    }

    /** Whether it may change Tufa's own tables, and not only mapped ones. */
    public boolean writesOwnTables() {
        return ownTables;
    }

    /** The variables whose stored mapped instances it may change. */
    public Set<Variable> changedRows() {
        return changed;
    }

    private Set<TypeId> typesOf(Variable variable) {
        return types.getOrDefault(variable.id(), Set.of());
    }

    private Set<TypeId> typesOf(TypeSource source) {
        return source instanceof TypeSource.Fixed fixed
                ? Set.of(fixed.type())
                : typesOf(((TypeSource.FromRow) source).variable());
    }

    private void add(Stage stage) {
        if (stage instanceof Stage.Insert insert) {
            insert.steps().forEach(step -> add(step, false));
        } else if (stage instanceof Stage.Update update) {
            update.steps().forEach(step -> add(step, true));
        } else {
            ((Stage.Delete) stage).steps().forEach(this::add);
        }
    }

    private void add(Write step, boolean replaces) {
        if (step instanceof Write.NewObject object) {
            types.put(object.variable().id(), typesOf(object.type()));
            made.add(object.variable());
            ownTables |=
                    typesOf(object.type()).stream().anyMatch(type -> !schema.isMapped(type) || needsOwnFacts(type));
        } else if (step instanceof Write.NewAttribute attribute) {
            types.put(attribute.variable().id(), typesOf(attribute.type()));
            ownTables |= typesOf(attribute.type()).stream().anyMatch(schema::isIndependent);
        } else if (step instanceof Write.Has has) {
            edit(has.owner(), typesOf(has.attribute()), replaces);
        } else if (step instanceof Write.HasList has) {
            edit(has.owner(), typesOf(has.type()), replaces);
        } else if (step instanceof Write.Link link) {
            edit(link.relation(), typesOf(link.role()), replaces);
        } else if (step instanceof Write.LinkList link) {
            edit(link.relation(), typesOf(link.role()), replaces);
        } else {
            ((Write.Try) step).steps().forEach(inner -> add(inner, replaces));
        }
    }

    private void add(Deletion step) {
        if (step instanceof Deletion.Instance deleted) {
            typesOf(deleted.instance()).forEach(type -> delete(deleted.instance(), type));
        } else if (step instanceof Deletion.Has has) {
            edit(has.owner(), typesOf(has.attribute()), true);
        } else if (step instanceof Deletion.HasList has) {
            edit(has.owner(), typesOf(has.list()), true);
        } else if (step instanceof Deletion.Link link) {
            edit(link.relation(), typesOf(link.role()), true);
        } else if (step instanceof Deletion.LinkList link) {
            edit(link.relation(), typesOf(link.role()), true);
        } else {
            ((Deletion.Try) step).steps().forEach(this::add);
        }
    }

    private void delete(Variable variable, TypeId type) {
        if (schema.kind(type) == Kind.ATTRIBUTE) {
            ownTables |= schema.isIndependent(type);
            schema.owns().holders(type).stream()
                    .filter(owner -> !schema.isAbstract(owner))
                    .forEach(owner -> edit(owner, type, true));
            return;
        }
        MappedTables.writable(mapped, type).ifPresent(stored -> {
            changed.add(variable);
            if (stored.hostRole() != null
                    && stored.roles().keySet().stream()
                            .allMatch(role -> stored.changeable(role).isEmpty())) {
                throw new TufaException(
                                ErrorCode.WRITE_TO_MAPPED_TYPE,
                                "'" + schema.label(type)
                                        + "' is part of the identity of a player's row, so it cannot be deleted by itself.")
                        .withHint("Delete the player of '" + schema.label(stored.hostRole()) + "', and it goes too.");
            }
        });
        ownTables |= takesOwnFacts(type, new HashSet<>());
    }

    /** Whether deleting an instance may change Tufa's own tables, through the relations that go with it too. */
    private boolean takesOwnFacts(TypeId type, Set<TypeId> seen) {
        return seen.add(type)
                && (!schema.isMapped(type)
                        || !MappedTables.nativeTargets(schema, type).isEmpty()
                        || schema.owns().targets(type).stream().anyMatch(schema::isIndependent)
                        || schema.plays().concreteTargets(type).stream()
                                .flatMap(role -> schema.relates().holders(role).stream())
                                .anyMatch(relation -> schema.isWritable(relation) && takesOwnFacts(relation, seen)));
    }

    /** Whether a new instance must be given facts that Tufa stores, which the commit then counts. */
    private boolean needsOwnFacts(TypeId type) {
        return MappedTables.nativeTargets(schema, type).stream()
                .flatMap(target -> (schema.kind(target) == Kind.ROLE ? schema.plays() : schema.owns())
                        .governing(type, target).stream())
                .anyMatch(declaration -> declaration.cardinality().min() > 0);
    }

    private void edit(Variable holder, Set<TypeId> targets, boolean removes) {
        for (TypeId type : typesOf(holder)) {
            for (TypeId target : targets) {
                if (edit(type, target, removes) && !made.contains(holder)) {
                    changed.add(holder);
                }
            }
        }
    }

    /** Notes a change to a type's members, and says whether it is one to a mapped table. */
    private boolean edit(TypeId holder, TypeId target, boolean removes) {
        boolean isRole = schema.kind(target) == Kind.ROLE;
        if (!schema.holding(target).isConcrete(holder, target)) {
            return false;
        } else if (!schema.isMapped(holder, target)) {
            ownTables = true;
            return false;
        }
        ownTables |= !isRole && schema.isIndependent(target);
        Optional<WritableType> stored = MappedTables.writable(mapped, holder);
        stored.ifPresent(type -> {
            checkColumn(schema, type, target);
            if (removes) {
                checkNotIdentity(schema, type, target);
            }
        });
        return stored.isPresent();
    }

    /** Refuses an attribute whose column no query can write. */
    public static void checkColumn(Schema schema, WritableType type, TypeId target) {
        Ownership ownership = type.attributes().get(target);
        if (ownership != null) {
            ownership.obstacle().ifPresent(reason -> {
                throw unwritable(schema, type, target, reason);
            });
        }
    }

    /** Refuses to change what identifies a stored instance. */
    static void checkNotIdentity(Schema schema, WritableType type, TypeId target) {
        if (!type.columns(target).isEmpty() && type.changeable(target).isEmpty()) {
            throw unwritable(schema, type, target, "identifies its row")
                    .withHint("Delete the instance, and insert another.");
        }
    }

    private static TufaException unwritable(Schema schema, WritableType type, TypeId target, String reason) {
        return new TufaException(
                ErrorCode.WRITE_TO_MAPPED_TYPE,
                "The '%s' of '%s' %s, so a query cannot write it."
                        .formatted(schema.name(target), schema.label(type.type()), reason));
    }
}
