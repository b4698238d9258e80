<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <substitute index="0"><data><element name="Redeem" variable="spent"/></data></substitute>
  <substitute index="1"><data><element name="Redeem" variable="left"/></data></substitute>
  <audio_group name="initial_audio_group">
    <audio>You spent {0} points, and have {1} left. Goodbye.</audio>
  </audio_group>
</configuration>
