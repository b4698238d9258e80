package loyalty;

import com.audium.server.AudiumException;
import com.audium.server.global.ApplicationStartAPI;
import com.audium.server.proxy.StartApplicationInterface;
import java.io.File;
import java.io.FileReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Properties;

public class LoadMembers implements StartApplicationInterface {
    @Override
    public void onStartApplication(ApplicationStartAPI api) throws AudiumException {
        Properties members = new Properties();
        try (Reader file = new FileReader(new File(api.getApplicationDirectory(), "data/misc/members.properties"))) {
            members.load(file);
        } catch (IOException failure) {
            throw new AudiumException("the members could not be read", failure);
        }
        api.setApplicationData("members", members);
    }
}
