<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shopwright">
    <comment>Shopwright project</comment>
    <sub-class-of type="application/json"/>
    <icon name="shopwright"/>
    <glob pattern="*.shop"/>
  </mime-type>
</mime-info>
