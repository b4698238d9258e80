package loyalty;

import com.audium.server.AudiumException;
import com.audium.server.session.ActionElementData;
import com.audium.server.voiceElement.ActionElementBase;

public class Redeem extends ActionElementBase {
    @Override
    public void doAction(String name, ActionElementData data) throws AudiumException {
        Member member = (Member) data.getSessionData("member");
        int spent = Math.min(member.points, Integer.parseInt(data.getElementData("AskPoints", "value")));
        member.points -= spent;
        data.setElementData("spent", String.valueOf(spent));
        data.setElementData("left", String.valueOf(member.points));
    }
}
