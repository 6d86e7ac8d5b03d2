package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.Carrier;
import dev.tufa.mapping.layout.Layout;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.Kind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import dev.tufa.value.ValueType;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The facts that a schema asks Tufa to store, and the shape that suits each kind. */
final class Holdings {
    private static final int MAX_ROLE_COLUMNS = 2;
    private static final String INDEX_SETTING = "index";

    private final Schema schema;
    private final Layout mapped;
    private final SortedMap<TypeId, List<TypeId>> targets = new TreeMap<>();
    private final Set<Holding> all = new LinkedHashSet<>();
    private final Map<Holding, Integer> widths = new HashMap<>();

    Holdings(Schema schema, Layout mapped) {
        this.schema = schema;
        this.mapped = mapped;
        for (TypeId type : schema.types()) {
            if (schema.kind(type).isObject() && !schema.isAbstract(type)) {
                List<TypeId> stored = Stream.concat(
                                schema.relates().concreteTargets(type).stream(),
                                schema.owns().concreteTargets(type).stream().filter(this::canHaveInstances))
                        .filter(target -> !schema.isMapped(type, target))
                        .toList();
                targets.put(type, stored);
                stored.forEach(target -> all.add(new Holding(type, target)));
            }
        }
    }

    /** Each concrete entity and relation type, with its natively stored roles and attribute types. */
    SortedMap<TypeId, List<TypeId>> targets() {
        return targets;
    }

    Set<Holding> all() {
        return all;
    }

    boolean canHaveInstances(TypeId attribute) {
        return !schema.isAbstract(attribute) && schema.valueType(attribute).isPresent();
    }

    boolean isRole(TypeId target) {
        return schema.kind(target) == Kind.ROLE;
    }

    boolean isOrdered(Holding holding) {
        return capabilities(holding).isOrdered(holding.holder(), holding.target());
    }

    Carrier carrier(TypeId type) {
        return carrier(schema, mapped, type);
    }

    static Carrier carrier(Schema schema, Layout mapped, TypeId type) {
        if (schema.kind(type) == Kind.ATTRIBUTE) {
            // An attribute type without a value type has no instances, so any carrier will do.
            return new Carrier.OfValue(schema.valueType(type).orElse(ValueType.Primitive.BOOLEAN));
        }
        return schema.isMapped(type) ? mapped.carrier(type) : Carrier.NATIVE;
    }

    /** The carriers that the values of an attribute type, or the players of a role, can have. */
    List<Carrier> memberCarriers(TypeId target) {
        if (!isRole(target)) {
            return List.of(carrier(target));
        }
        List<Carrier> carriers = schema.plays().holders(target).stream()
                .filter(player -> !schema.isAbstract(player))
                .map(this::carrier)
                .distinct()
                .toList();
        return carriers.isEmpty() ? List.of(Carrier.NATIVE) : carriers;
    }

    /**
     * How many columns the facts need in their holder's row; 0 when they need a side table. All types
     * that inherit one declaration get one answer, so that a polymorphic read stays one scan.
     */
    int width(Holding holding) {
        if (schema.isMapped(holding.holder()) || isOrdered(holding)) {
            return 0;
        }
        TypeId declarer = capabilities(holding).declarations(holding.holder()).stream()
                .filter(declaration -> declaration.target().equals(holding.target()))
                .findFirst()
                .orElseThrow()
                .source();
        return widths.computeIfAbsent(new Holding(declarer, holding.target()), this::sharedWidth);
    }

    private int sharedWidth(Holding declared) {
        TypeId target = declared.target();
        if (memberCarriers(target).stream().anyMatch(Carrier.Key.class::isInstance)) {
            return 0;
        }
        long most = 1;
        for (TypeId type : schema.subtypes(declared.holder())) {
            if (all.contains(new Holding(type, target))) {
                most = Math.max(
                        most, capabilities(declared).cardinality(type, target).max());
            }
        }
        return most <= (isRole(target) ? MAX_ROLE_COLUMNS : 1) ? (int) most : 0;
    }

    /** Whether holders can be found from a member. Links always can, since deletion needs that. */
    boolean isIndexed(Holding holding) {
        if (isRole(holding.target())) {
            return true;
        }
        String setting = null;
        for (Capability owns : schema.owns().governing(holding.holder(), holding.target())) {
            setting = owns.annotations().meta().getOrDefault(INDEX_SETTING, setting);
        }
        return isIndexed(holding.target(), setting);
    }

    private boolean isIndexed(TypeId attribute, @Nullable String ownsSetting) {
        return Stream.concat(
                        Stream.ofNullable(ownsSetting),
                        schema.supertypes(attribute).stream()
                                .flatMap(above -> Stream.ofNullable(
                                        schema.annotations(above).meta().get(INDEX_SETTING))))
                .filter(setting -> setting.equals("on") || setting.equals("off"))
                .findFirst()
                .map("on"::equals)
                .orElseGet(() -> {
                    ValueType type = schema.valueType(attribute).orElseThrow();
                    return type instanceof ValueType.Primitive && type != ValueType.Primitive.BOOLEAN;
                });
    }

    private Capabilities capabilities(Holding holding) {
        return isRole(holding.target()) ? schema.relates() : schema.owns();
    }
}
