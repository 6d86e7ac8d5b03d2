package dev.tufa.mapping.layout;

import dev.tufa.translator.schema.TypeId;
import dev.tufa.translator.typed.FunctionName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A layout that differs from another only in which tables of functions may be read. */
public record CurrentFunctions(Layout layout, Set<FunctionName> functions) implements Layout {
    /** The same fragments, with the tables of just these functions known to be current. */
    public static Layout of(Layout layout, Set<FunctionName> functions) {
        Layout base = layout instanceof CurrentFunctions other ? other.layout : layout;
        return functions.equals(base.currentFunctions()) ? base : new CurrentFunctions(base, Set.copyOf(functions));
    }

    @Override
    public List<Extent> extents(TypeId type) {
        return layout.extents(type);
    }

    @Override
    public List<Fragment> fragments(TypeId holder, TypeId target) {
        return layout.fragments(holder, target);
    }

    @Override
    public IdentityShape shape(TypeId type) {
        return layout.shape(type);
    }

    @Override
    public boolean indexesPrefixes() {
        return layout.indexesPrefixes();
    }

    @Override
    public Map<FunctionName, FunctionTable> functionTables() {
        return layout.functionTables();
    }

    @Override
    public Set<FunctionName> currentFunctions() {
        return functions;
    }

    @Override
    public Object version() {
        return List.of(layout.version(), functions);
    }
}
