package dev.tufa.jdbc.driver;

import dev.tufa.jdbc.result.JdbcErrors;
import dev.tufa.jdbc.result.ResultColumn;
import dev.tufa.jdbc.result.Unwrappable;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** The parameters of a prepared statement. */
final class JdbcParameterMetaData extends Unwrappable implements ParameterMetaData {
    private final List<ResultColumn> parameters;

    JdbcParameterMetaData(List<ResultColumn> parameters) {
        this.parameters = parameters;
    }

    private ResultColumn parameter(int index) throws SQLException {
        if (index < 1 || index > parameters.size()) {
            throw JdbcErrors.badIndex("parameter", index, parameters.size());
        }
        return parameters.get(index - 1);
    }

    @Override
    public int getParameterCount() {
        return parameters.size();
    }

    @Override
    public int getParameterMode(int index) {
        return parameterModeIn;
    }

    @Override
    public int isNullable(int index) throws SQLException {
        return parameter(index).nullable() ? parameterNullable : parameterNoNulls;
    }

    @Override
    public boolean isSigned(int index) throws SQLException {
        return parameter(index).type().isNumeric();
    }

    @Override
    public int getPrecision(int index) throws SQLException {
        return parameter(index).type().precision();
    }

    @Override
    public int getScale(int index) throws SQLException {
        return parameter(index).type().scale();
    }

    @Override
    public int getParameterType(int index) throws SQLException {
        return parameter(index).type().code();
    }

    @Override
    public String getParameterTypeName(int index) throws SQLException {
        return parameter(index).type().name();
    }

    @Override
    public String getParameterClassName(int index) throws SQLException {
        return parameter(index).type().javaClass().getName();
    }
}
