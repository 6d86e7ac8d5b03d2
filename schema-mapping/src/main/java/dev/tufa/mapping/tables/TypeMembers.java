package dev.tufa.mapping.tables;

import dev.tufa.mapping.layout.IdentityShape;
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

/**
 * The ownerships and roles that Tufa must store for a schema, with the number of columns and the indexes that each
 * needs.
 */
final class TypeMembers {
    private static final int MAX_ROLE_COLUMNS = 2;
    private static final String INDEX_SETTING = "index";

    private final Schema schema;
    private final Layout mapped;
    private final SortedMap<TypeId, List<TypeId>> targets = new TreeMap<>();
    private final Set<TypeMember> all = new LinkedHashSet<>();
    private final Map<TypeMember, Integer> widths = new HashMap<>();

    TypeMembers(Schema schema, Layout mapped) {
        this.schema = schema;
        this.mapped = mapped;
        for (TypeId type : schema.types()) {
            if (schema.kind(type).isObject() && !schema.isAbstract(type)) {
                List<TypeId> stored = Stream.concat(
                                schema.relates().concreteTargets(type).stream(),
                                schema.owns().concreteTargets(type).stream())
                        .filter(target -> schema.isStored(type, target))
                        .toList();
                targets.put(type, stored);
                stored.forEach(target -> all.add(new TypeMember(type, target)));
            }
        }
    }

    /** Each concrete entity and relation type, with its natively stored roles and attribute types. */
    SortedMap<TypeId, List<TypeId>> targets() {
        return targets;
    }

    Set<TypeMember> all() {
        return all;
    }

    boolean isRole(TypeId target) {
        return schema.kind(target) == Kind.ROLE;
    }

    boolean isOrdered(TypeMember typeMember) {
        return capabilities(typeMember).isOrdered(typeMember.holder(), typeMember.target());
    }

    IdentityShape shape(TypeId type) {
        return shape(schema, mapped, type);
    }

    static IdentityShape shape(Schema schema, Layout mapped, TypeId type) {
        if (schema.kind(type) == Kind.ATTRIBUTE) {
            // An attribute type without a value type has no instances, so any identity shape will do.
            return new IdentityShape.OfValue(schema.valueType(type).orElse(ValueType.Primitive.BOOLEAN));
        }
        return schema.isMapped(type) ? mapped.shape(type) : IdentityShape.NATIVE;
    }

    /** The identity shapes that the values of an attribute type, or the players of a role, can have. */
    List<IdentityShape> memberShapes(TypeId target) {
        if (!isRole(target)) {
            return List.of(shape(target));
        }
        List<IdentityShape> shapes = schema.plays().holders(target).stream()
                .filter(player -> !schema.isAbstract(player))
                .map(this::shape)
                .distinct()
                .toList();
        return shapes.isEmpty() ? List.of(IdentityShape.NATIVE) : shapes;
    }

    /**
     * How many columns the facts need in their holder's row; 0 when they need a side table. All types
     * that inherit one declaration get one answer, so that a polymorphic read stays one scan.
     */
    int width(TypeMember typeMember) {
        if (schema.isMapped(typeMember.holder()) || isOrdered(typeMember)) {
            return 0;
        }
        TypeId declarer = capabilities(typeMember).declarations(typeMember.holder()).stream()
                .filter(declaration -> declaration.target().equals(typeMember.target()))
                .findFirst()
                .orElseThrow()
                .source();
        return widths.computeIfAbsent(new TypeMember(declarer, typeMember.target()), this::sharedWidth);
    }

    private int sharedWidth(TypeMember declared) {
        TypeId target = declared.target();
        if (memberShapes(target).stream().anyMatch(IdentityShape.Key.class::isInstance)) {
            return 0;
        }
        long most = 1;
        for (TypeId type : schema.subtypes(declared.holder())) {
            if (all.contains(new TypeMember(type, target))) {
                most = Math.max(
                        most, capabilities(declared).cardinality(type, target).max());
            }
        }
        return most <= (isRole(target) ? MAX_ROLE_COLUMNS : 1) ? (int) most : 0;
    }

    /** Whether holders can be found from a member. Links always can, since deletion needs that. */
    boolean isIndexed(TypeMember typeMember) {
        if (isRole(typeMember.target())) {
            return true;
        }
        String setting = null;
        for (Capability owns : schema.owns().governing(typeMember.holder(), typeMember.target())) {
            setting = owns.annotations().meta().getOrDefault(INDEX_SETTING, setting);
        }
        return isIndexed(typeMember.target(), setting);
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

    private Capabilities capabilities(TypeMember typeMember) {
        return schema.holding(typeMember.target());
    }
}
