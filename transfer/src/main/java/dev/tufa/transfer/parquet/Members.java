package dev.tufa.transfer.parquet;

import dev.tufa.transfer.core.Contents;
import dev.tufa.translator.schema.Capabilities;
import dev.tufa.translator.schema.Capability;
import dev.tufa.translator.schema.CapabilityKind;
import dev.tufa.translator.schema.Schema;
import dev.tufa.translator.schema.TypeId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The facts of one attribute type or role that one column holds.
 *
 * @param declarations those that introduce it; subtypes inherit them
 * @param single whether the schema allows each holder at most one, and no list
 */
record Members(TypeId target, List<Capability> declarations, boolean single) {
    /** The members of a hierarchy: its roles, then its attributes. Siblings share a column where they can. */
    static List<Members> of(Contents contents, TypeId root) {
        Schema schema = contents.schema();
        List<Members> found = new ArrayList<>();
        for (Capabilities capabilities : List.of(schema.relates(), schema.owns())) {
            Map<TypeId, List<Capability>> singles = new LinkedHashMap<>();
            List<Members> others = new ArrayList<>();
            for (TypeId type : schema.subtypes(root)) {
                for (Capability declared : capabilities.declared(type)) {
                    TypeId target = declared.target();
                    List<TypeId> holders = holders(schema, declared);
                    if (holders.isEmpty()
                            || schema.supertype(type)
                                    .filter(above -> capabilities.has(above, target))
                                    .isPresent()) {
                        continue;
                    }
                    if (holders.stream().allMatch(holder -> contents.isSingle(holder, target))) {
                        singles.computeIfAbsent(target, key -> new ArrayList<>())
                                .add(declared);
                    } else {
                        others.add(new Members(target, List.of(declared), false));
                    }
                }
            }
            singles.forEach((target, declarations) -> found.add(new Members(target, declarations, true)));
            found.addAll(others);
        }
        return found;
    }

    /** The types whose instances can have facts under a declaration. */
    static List<TypeId> holders(Schema schema, Capability declaration) {
        if (declaration.kind() == CapabilityKind.OWNS && schema.isAbstract(declaration.target())) {
            return List.of();
        }
        return schema.subtypes(declaration.source()).stream()
                .filter(type -> !schema.isAbstract(type)
                        && schema.capabilities(declaration.kind()).isConcrete(type, declaration.target()))
                .toList();
    }

    boolean isRole() {
        return declarations.get(0).kind() == CapabilityKind.RELATES;
    }

    boolean isOrdered() {
        return declarations.get(0).ordered();
    }
}
