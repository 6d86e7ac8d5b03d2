package dev.tufa.runtime.tables;

import dev.tufa.error.text.Abbreviation;
import dev.tufa.mapping.layout.Fragment;
import dev.tufa.mapping.layout.IdentityShape;
import dev.tufa.mapping.layout.NativeIds;
import dev.tufa.mapping.tables.StoragePlan;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.Datum;
import dev.tufa.translator.typed.Identity;
import dev.tufa.value.Value;
import java.util.stream.Collectors;

/** Converts between instances and the cells that name them. */
public final class Instances {
    private static final int LONGEST_QUOTE = 120;

    private Instances() {}

    public static Datum.Instance withId(long id) {
        return new Datum.Instance(NativeIds.type(id), new Identity.Native(id));
    }

    public static boolean isNative(Datum datum) {
        return datum instanceof Datum.Instance instance && instance.identity() instanceof Identity.Native;
    }

    /** The id of a native entity or relation. */
    public static long id(Datum instance) {
        return ((Identity.Native) ((Datum.Instance) instance).identity()).id();
    }

    /** The one cell of an attribute or of a native entity or relation. */
    public static Value cell(Datum instance) {
        return instance instanceof Datum.Attribute attribute ? attribute.value() : Value.of(id(instance));
    }

    /**
     * The instance that cells name.
     *
     * @param type the type of an attribute, or the one to assume for a mapped row
     */
    public static Datum read(IdentityShape shape, Tuple cells, TypeId type) {
        if (shape instanceof IdentityShape.OfValue) {
            return new Datum.Attribute(type, cells.value(0));
        }
        return shape instanceof IdentityShape.Key
                ? new Datum.Instance(type, new Identity.Key(cells.values()))
                : withId(cells.number(0));
    }

    /**
     * A player as a link stores it. A link does not record the direct type of a mapped row, so the
     * root of its hierarchy stands in.
     */
    public static Datum.Instance asPlayer(Datum.Instance player, StoragePlan plan) {
        return player.identity() instanceof Identity.Key && plan.shape(player.type()) instanceof IdentityShape.Key key
                ? new Datum.Instance(key.space(), player.identity())
                : player;
    }

    /** An instance as a message names it. */
    public static String describe(Datum datum, Schema schema) {
        if (datum instanceof Datum.Attribute attribute) {
            return "'" + schema.label(attribute.type()) + "' " + abbreviate(attribute.value());
        }
        Datum.Instance instance = (Datum.Instance) datum;
        String identity = instance.identity() instanceof Identity.Key key
                ? key.values().stream().map(Instances::abbreviate).collect(Collectors.joining(", ", "(", ")"))
                : NativeIds.iid(id(instance));
        return "'" + schema.label(instance.type()) + "' " + identity;
    }

    /** A value's literal, cut short if it is long. */
    public static String abbreviate(Value value) {
        return Abbreviation.of(value.toString(), LONGEST_QUOTE);
    }

    /** The member of a fragment that cells name. */
    public static Datum member(Fragment fragment, Tuple cells) {
        IdentityShape shape = fragment.member().shape();
        return read(shape, cells, shape instanceof IdentityShape.Key key ? key.space() : fragment.target());
    }

    /** The holder that cells name. A mapped row is given a type that can have the fragment's facts. */
    static Datum.Instance holder(Fragment fragment, Tuple cells) {
        return (Datum.Instance) read(
                fragment.holder().shape(),
                cells,
                fragment.holderTypes().iterator().next());
    }
}
