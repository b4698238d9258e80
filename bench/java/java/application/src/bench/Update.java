package bench;

import com.audium.server.session.ActionElementData;
import com.audium.server.voiceElement.ActionElementBase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Changes a list of maps in place, which is the commonest kind of session object and the most work to carry. */
public class Update extends ActionElementBase {
    @Override
    @SuppressWarnings("unchecked")
    public void doAction(String name, ActionElementData data) {
        List<Map<String, String>> rows = (List<Map<String, String>>) data.getSessionData("rows");
        if (rows == null) {
            Object kilobytes = data.getSessionData("kilobytes");
            rows = new ArrayList<>();
            // A row takes about 100 bytes as JSON.
            while (rows.size() < 10 * (kilobytes == null ? 4 : Integer.parseInt((String) kilobytes))) {
                rows.add(new HashMap<>(Map.of("id", UUID.randomUUID().toString(), "name", "Customer number " + rows.size(), "balance", "0")));
            }
            data.setSessionData("rows", rows);
        }
        rows.get(0).put("balance", String.valueOf(Math.random()));
    }
}
