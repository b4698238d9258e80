package com.audium.server.action.database;

import com.audium.server.AudiumException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import offhook.runtime.Json;

/** The rows that a Database element fetched. Rows and columns count from 0, a name is found in any case, and NULL is null. */
public class ResultSetList extends ArrayList<Map<String, Object>> {
    private static final long serialVersionUID = 1;

    /** The element stores its rows as plain JSON, so any list of that shape is taken for rows. It is still an ArrayList of maps. */
    public static Object orSame(Object json) {
        if (!(json instanceof List<?> items)) return json;
        ResultSetList rows = new ResultSetList();
        for (Object item : items) {
            if (!(item instanceof Map<?, ?> cells)) return json;
            for (Object cell : cells.values()) if (cell != null && !(cell instanceof String)) return json;
            Row row = new Row();
            row.putAll(Json.object(cells));
            rows.add(row);
        }
        return rows;
    }

    public int getRowCount() {
        return size();
    }

    public int getNumRows() {
        return size();
    }

    public Map<String, Object> getRow(int row) {
        return get(row);
    }

    /** Empty if there is no row. */
    public String[] getColumnNames() {
        return isEmpty() ? new String[0] : get(0).keySet().toArray(new String[0]);
    }

    public int getColumnCount() {
        return getColumnNames().length;
    }

    public String getValue(int row, String column) {
        if (!get(row).containsKey(column)) throw new AudiumException("the rows have no column " + column + ", only " + get(row).keySet());
        return (String) get(row).get(column);
    }

    public String getValue(int row, int column) {
        String[] names = getColumnNames();
        // JavaScript moves such a name to the front of its row.
        if (names.length > 1 && names[0].matches("\\d+")) {
            throw new AudiumException("the column named " + names[0] + " has lost its place; give it another name with AS");
        }
        return getValue(row, names[column]);
    }

    private static final class Row extends LinkedHashMap<String, Object> {
        private static final long serialVersionUID = 1;

        private Object spelling(Object name) {
            if (super.containsKey(name)) return name;
            for (String column : keySet()) if (name instanceof String wanted && column.equalsIgnoreCase(wanted)) return column;
            return name;
        }

        @Override
        public Object get(Object name) {
            return super.get(spelling(name));
        }

        @Override
        public Object getOrDefault(Object name, Object otherwise) {
            return super.getOrDefault(spelling(name), otherwise);
        }

        @Override
        public boolean containsKey(Object name) {
            return super.containsKey(spelling(name));
        }
    }
}
