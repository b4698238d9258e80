package loyalty;

import com.audium.server.AudiumException;
import com.audium.server.session.DecisionElementData;
import com.audium.server.voiceElement.DecisionElementBase;
import java.util.Properties;

public class FindMember extends DecisionElementBase {
    @Override
    public String doDecision(String name, DecisionElementData data) throws AudiumException {
        Properties members = (Properties) data.getApplicationAPI().getApplicationData("members");
        String points = members.getProperty(data.getElementData("AskNumber", "value"));
        if (points == null) return "unknown";
        data.setSessionData("member", new Member(Integer.parseInt(points)));
        data.setElementData("points", points);
        return "found";
    }
}
