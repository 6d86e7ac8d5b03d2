package dev.tufa.runtime.write;

import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.runtime.mapped.Refusals;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Conjunction;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Deletion;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowConditions;
import dev.tufa.translator.typed.TypeSource;
import dev.tufa.translator.typed.Variable;
import dev.tufa.translator.typed.Write;
import dev.tufa.value.ValueType;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Turns the steps of a write stage into actions on a {@link StageRun}. */
final class Steps {
    private final Schema schema;
    private final Frame frame;

    Steps(Schema schema, Frame frame) {
        this.schema = schema;
        this.frame = frame;
    }

    /** Whether an ownership or link joins those of its holder, or takes their place. */
    enum Mode {
        ADD,
        REPLACE
    }

    Consumer<StageRun> writes(List<Write> steps, Mode mode) {
        return inOrder(steps.stream().map(step -> write(step, mode)).toList());
    }

    Consumer<StageRun> deletions(List<Deletion> steps) {
        return inOrder(steps.stream().map(this::deletion).toList());
    }

    private Consumer<StageRun> write(Write step, Mode mode) {
        if (step instanceof Write.NewObject made) {
            Function<StageRun, TypeId> type = type(made.type(), this::objectType);
            int cell = frame.allot(made.variable());
            return run -> run.set(cell, run.create(type.apply(run)));
        }
        if (step instanceof Write.NewAttribute made) {
            Function<StageRun, Typed> type = type(made.type(), this::attributeType);
            Expression value = reading(made.value());
            int cell = frame.allot(made.variable());
            return run -> run.set(cell, type.apply(run).attribute(run, run.evaluate(value)));
        }
        if (step instanceof Write.Has has) {
            return has(has, mode);
        }
        if (step instanceof Write.HasList has) {
            return hasList(has, mode);
        }
        if (step instanceof Write.Link link) {
            Function<StageRun, Datum> player = variable(link.player());
            return links(link.relation(), link.role(), run -> List.of(player.apply(run)), mode);
        }
        if (step instanceof Write.LinkList link) {
            Expression list = reading(link.list());
            return links(link.relation(), link.role(), run -> run.items(list), mode);
        }
        Write.Try attempt = (Write.Try) step;
        return when(attempt.required(), attempt.conditions(), writes(attempt.steps(), mode));
    }

    private Consumer<StageRun> has(Write.Has has, Mode mode) {
        Function<StageRun, Datum> owner = variable(has.owner());
        Function<StageRun, Datum> owned = variable(has.attribute());
        return run -> {
            Datum.Attribute attribute = (Datum.Attribute) owned.apply(run);
            if (mode == Mode.REPLACE) {
                run.clear(owner.apply(run), attribute.type());
            }
            run.addAttribute(owner.apply(run), attribute);
        };
    }

    private Consumer<StageRun> hasList(Write.HasList has, Mode mode) {
        Function<StageRun, Datum> owner = variable(has.owner());
        Function<StageRun, Typed> type = type(has.type(), this::attributeType);
        Expression list = reading(has.list());
        return run -> {
            Typed typed = type.apply(run);
            if (mode == Mode.REPLACE) {
                run.clear(owner.apply(run), typed.type());
            }
            run.items(list).forEach(item -> run.addAttribute(owner.apply(run), typed.attribute(run, item)));
        };
    }

    private Consumer<StageRun> links(
            Variable holder, TypeSource source, Function<StageRun, List<Datum>> players, Mode mode) {
        Function<StageRun, Datum> relation = variable(holder);
        Function<StageRun, TypeId> type = type(source, this::roleType);
        return run -> {
            TypeId role = type.apply(run);
            if (mode == Mode.REPLACE) {
                run.clear(relation.apply(run), role);
            }
            for (Datum player : players.apply(run)) {
                run.addPlayer(relation.apply(run), role, player);
            }
        };
    }

    private Consumer<StageRun> deletion(Deletion step) {
        if (step instanceof Deletion.Instance deleted) {
            Function<StageRun, Datum> instance = variable(deleted.instance());
            return run -> run.delete(instance.apply(run));
        }
        if (step instanceof Deletion.Has has) {
            Function<StageRun, Datum> attribute = variable(has.attribute());
            return disown(has.owner(), run -> List.of(attribute.apply(run)));
        }
        if (step instanceof Deletion.HasList has) {
            Function<StageRun, Datum> list = variable(has.list());
            return disown(has.owner(), run -> ((Datum.Items) list.apply(run)).items());
        }
        if (step instanceof Deletion.Link link) {
            Function<StageRun, Datum> player = variable(link.player());
            return unlink(link.relation(), link.role(), run -> List.of(player.apply(run)));
        }
        if (step instanceof Deletion.LinkList link) {
            Expression list = reading(link.list());
            return unlink(link.relation(), link.role(), run -> run.items(list));
        }
        Deletion.Try attempt = (Deletion.Try) step;
        return when(attempt.required(), attempt.conditions(), deletions(attempt.steps()));
    }

    private Consumer<StageRun> disown(Variable holder, Function<StageRun, List<Datum>> attributes) {
        Function<StageRun, Datum> owner = variable(holder);
        return run -> attributes
                .apply(run)
                .forEach(attribute -> run.remove(owner.apply(run), ((Datum.Attribute) attribute).type(), attribute));
    }

    private Consumer<StageRun> unlink(Variable holder, TypeSource source, Function<StageRun, List<Datum>> players) {
        Function<StageRun, Datum> relation = variable(holder);
        Function<StageRun, TypeId> role = type(source, this::roleType);
        return run -> players.apply(run).forEach(player -> run.remove(relation.apply(run), role.apply(run), player));
    }

    private Consumer<StageRun> when(List<Variable> required, Conjunction conditions, Consumer<StageRun> action) {
        conditions.sorts().keySet().forEach(frame::allot);
        RowConditions tests = new RowConditions(conditions);
        int[] cells = required.stream().mapToInt(frame::allot).toArray();
        return run -> {
            if (IntStream.of(cells).allMatch(cell -> run.cell(cell) != null) && run.passes(tests)) {
                action.accept(run);
            }
        };
    }

    private static Consumer<StageRun> inOrder(List<Consumer<StageRun>> actions) {
        return run -> {
            for (Consumer<StageRun> action : actions) {
                action.accept(run);
            }
        };
    }

    private Function<StageRun, Datum> variable(Variable variable) {
        int cell = frame.allot(variable);
        return run -> run.required(cell, variable);
    }

    private Expression reading(Expression expression) {
        expression.variables().forEach(frame::allot);
        return expression;
    }

    /** A type that the query names is validated once, and one from the row each time. */
    private <T> Function<StageRun, T> type(TypeSource source, Function<TypeId, T> validate) {
        if (source instanceof TypeSource.Fixed fixed) {
            T validated = validate.apply(fixed.type());
            return run -> validated;
        }
        Function<StageRun, Datum> cell = variable(((TypeSource.FromRow) source).variable());
        return run -> validate.apply(((Datum.Type) cell.apply(run)).type());
    }

    private TypeId objectType(TypeId type) {
        if (schema.isMapped(type) && !schema.isWritable(type)) {
            throw Refusals.readOnly(schema, type);
        }
        require(schema.kind(type).isObject(), type, "is not an entity or relation type");
        require(!schema.isAbstract(type), type, "is abstract");
        return type;
    }

    private Typed attributeType(TypeId type) {
        require(schema.kind(type) == Kind.ATTRIBUTE, type, "is not an attribute type");
        require(!schema.isAbstract(type), type, "is abstract");
        require(schema.valueType(type).isPresent(), type, "has no value type");
        return new Typed(type, schema.valueType(type).orElseThrow());
    }

    private TypeId roleType(TypeId type) {
        require(schema.kind(type) == Kind.ROLE, type, "is not a role");
        return type;
    }

    private void require(boolean condition, TypeId type, String fault) {
        if (!condition) {
            throw new TufaException(
                    ErrorCode.INCOMPATIBLE_WRITE,
                    "This write cannot use '" + schema.label(type) + "', which " + fault + ".");
        }
    }

    /** An attribute type with its value type. */
    private record Typed(TypeId type, ValueType valueType) {
        Datum.Attribute attribute(StageRun run, Datum value) {
            return run.attribute(type, valueType, value);
        }
    }
}
