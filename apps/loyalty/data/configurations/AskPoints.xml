<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <substitute index="0"><data><element name="FindMember" variable="points"/></data></substitute>
  <setting name="min_digit">1</setting>
  <setting name="max_digit">4</setting>
  <audio_group name="initial_audio_group">
    <audio>You have {0} points. How many would you like to spend?</audio>
  </audio_group>
</configuration>
