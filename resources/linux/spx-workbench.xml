<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-spx-project">
    <comment>SPx project</comment>
    <icon name="spx-workbench"/>
    <!-- Speex audio also ends in .spx; the contents tell the two apart. -->
    <glob pattern="*.spx"/>
    <sub-class-of type="application/vnd.sqlite3"/>
  </mime-type>
</mime-info>
