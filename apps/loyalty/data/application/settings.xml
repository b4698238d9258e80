<?xml version="1.0" encoding="UTF-8"?>
<application>
  <language>en-US</language>
  <endpoints>
    <on_start_app class="loyalty.LoadMembers" error_cancels_deploy="true"/>
  </endpoints>
</application>
