package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A layout that stores nothing. */
record EmptyLayout() implements Layout {
    @Override
    public List<Extent> extents(TypeId type) {
        return List.of();
    }

    @Override
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        return List.of();
    }

    @Override
    public IdentityShape shape(TypeId type) {
        return IdentityShape.NATIVE;
    }

    @Override
    public boolean indexesPrefixes() {
        return false;
    }

    @Override
    public Object version() {
        return this;
    }

    @Override
    public Map<FunctionName, FunctionTable> functionTables() {
        return Map.of();
    }

    @Override
    public Set<FunctionName> currentFunctions() {
        return Set.of();
    }
}
