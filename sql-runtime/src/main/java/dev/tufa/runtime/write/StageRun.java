package dev.tufa.runtime.write;

import static dev.tufa.runtime.write.MappedWrites.settled;

import dev.tufa.api.WriteCounts;
import dev.tufa.error.ErrorCode;
import dev.tufa.error.TufaException;
import dev.tufa.error.stop.Checkpoint;
import dev.tufa.mapping.codec.Iids;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.runtime.mapped.MappedBuffer;
import dev.tufa.runtime.tables.Ids;
import dev.tufa.runtime.tables.Instances;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Evaluator;
import dev.tufa.translator.typed.Expression;
import dev.tufa.translator.typed.RowConditions;
import dev.tufa.translator.typed.Variable;
import dev.tufa.value.Value;
import dev.tufa.value.ValueType;
import dev.tufa.value.operation.Operations;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a write stage over a batch of rows: the current row, and the operations that the stage's steps
 * apply.
 */
final class StageRun {
    private final Store store;
    private final MappedWrites mapped;
    private final Schema schema;
    private final Frame frame;
    private final Evaluator evaluator;
    private final Evaluator.Row lookup = this::lookup;
    private final Ids objectsToDelete = new Ids();
    private final Set<Datum.Instance> rowsToDelete = new LinkedHashSet<>();
    private final Set<Datum.Attribute> attributesToDelete = new LinkedHashSet<>();
    private @Nullable Datum[] row = new Datum[0];

    /** The number that a {@link SetWrite} gave the instances of this row, in a further column. */
    private @Nullable Value sequence;

    private long inserted;
    private long deleted;
    private long added;
    private long removed;

    StageRun(Store store, Schema schema, Frame frame, List<Value> literals) {
        this.store = store;
        this.mapped = store.mapped();
        this.schema = schema;
        this.frame = frame;
        this.evaluator = new Evaluator(literals, this::iid);
    }

    /** The iid of a new mapped instance holds its key, so asking for it stores the row as it is so far. */
    private String iid(Datum instance) {
        if (MappedBuffer.isPending(instance)) {
            store.flush();
        }
        return Iids.of(settled(instance), store.facts().layout());
    }

    void start(@Nullable Datum[] input) {
        Checkpoint.poll();
        row = Arrays.copyOf(input, frame.size());
        if (store.isAccounting() && input.length > frame.inputSize()) {
            sequence = Evaluator.valueOf(Objects.requireNonNull(input[frame.inputSize()]));
            Arrays.fill(row, frame.inputSize(), row.length, null);
        }
    }

    @Nullable
    Datum cell(int index) {
        return row[index];
    }

    void set(int index, Datum datum) {
        row[index] = datum;
    }

    /** What a cell holds, which a write cannot do without. */
    Datum required(int index, Variable variable) {
        Datum datum = row[index];
        if (datum == null) {
            throw new TufaException(ErrorCode.EMPTY_WRITE_VALUE, "A write needs " + variable + ", which is empty.")
                    .withHint("Put the statement in a 'try' block to pass over such rows.");
        }
        return datum;
    }

    Datum evaluate(Expression expression) {
        Datum datum = evaluator.evaluate(expression, lookup);
        if (datum == null) {
            throw new TufaException(ErrorCode.EMPTY_WRITE_VALUE, "The expression for a written value has no result.");
        }
        return datum;
    }

    boolean passes(RowConditions conditions) {
        return conditions.hold(evaluator, lookup);
    }

    List<Datum> items(Expression list) {
        return ((Datum.Items) evaluate(list)).items();
    }

    Datum.Instance create(TypeId type) {
        inserted++;
        if (store.plan().mapped().shape(type) instanceof IdentityShape.Key) {
            return mapped.create(type);
        }
        return sequence instanceof Value.IntegerValue given ? store.create(type, given.value()) : store.create(type);
    }

    /** The attribute of a type with the value of a plain value or of another attribute. */
    Datum.Attribute attribute(TypeId type, ValueType valueType, Datum source) {
        Value value = Evaluator.valueOf(source);
        if (!value.type().equals(valueType)) {
            if (!value.type().widensTo(valueType)) {
                throw new TufaException(
                        ErrorCode.VALUE_TYPE_MISMATCH,
                        "'" + schema.label(type) + "' holds " + valueType.label() + " values, but "
                                + Instances.abbreviate(value) + " is of type "
                                + value.type().label() + ".");
            }
            value = Operations.widen(value, valueType);
        }
        return store.buffer().attribute(type, value);
    }

    void clear(Datum holder, TypeId target) {
        if (mapped.covers((Datum.Instance) holder, target)) {
            mapped.clear((Datum.Instance) holder, target);
        } else {
            inOwnTables(() -> store.buffer().edit(settled(holder), target).clear());
        }
    }

    void addAttribute(Datum owner, Datum.Attribute attribute) {
        added++;
        if (mapped.covers((Datum.Instance) owner, attribute.type())) {
            mapped.addAttribute((Datum.Instance) owner, attribute);
        } else {
            inOwnTables(() -> store.buffer().addAttribute(settled(owner), attribute));
        }
    }

    void addPlayer(Datum relation, TypeId role, Datum player) {
        added++;
        if (mapped.covers((Datum.Instance) relation, role)) {
            mapped.addPlayer((Datum.Instance) relation, role, (Datum.Instance) player);
        } else {
            inOwnTables(() -> store.buffer().addPlayer(settled(relation), role, settled(player)));
        }
    }

    void remove(Datum holder, TypeId target, Datum member) {
        removed++;
        if (mapped.covers((Datum.Instance) holder, target)) {
            mapped.remove((Datum.Instance) holder, target, member);
        } else {
            inOwnTables(() -> store.buffer().remove(settled(holder), target, MappedBuffer.settled(member)));
        }
    }

    private void inOwnTables(Runnable write) {
        if (mapped.holdsBack()) {
            mapped.afterFlush(write);
        } else {
            write.run();
        }
    }

    /** Has an instance deleted when the batch ends. */
    void delete(Datum instance) {
        deleted++;
        if (instance instanceof Datum.Attribute attribute) {
            attributesToDelete.add(attribute);
        } else if (Instances.isNative(instance)) {
            objectsToDelete.add(Instances.id(instance));
        } else {
            rowsToDelete.add((Datum.Instance) instance);
        }
    }

    void finish() {
        Deleter deleter = new Deleter(store);
        deleter.deleteObjects(objectsToDelete);
        if (!rowsToDelete.isEmpty()) {
            new MappedDeleter(store).delete(rowsToDelete);
        }
        deleter.deleteAttributes(attributesToDelete);
        store.count(new WriteCounts(0, inserted, deleted, added, removed));
    }

    private @Nullable Datum lookup(Variable variable) {
        return row[frame.cell(variable)];
    }
}
