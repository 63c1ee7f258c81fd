<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-openfoam-case">
    <comment>OpenFOAM case</comment>
    <comment xml:lang="de">OpenFOAM-Fall</comment>
    <glob pattern="*.foam"/>
    <glob pattern="*.OpenFOAM"/>
  </mime-type>
  <mime-type type="application/x-gmsh-mesh">
    <comment>Gmsh mesh</comment>
    <comment xml:lang="de">Gmsh-Gitter</comment>
    <glob pattern="*.msh"/>
    <magic>
      <match type="string" offset="0" value="$MeshFormat"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-fluent-mesh">
    <comment>Fluent mesh</comment>
    <comment xml:lang="de">Fluent-Gitter</comment>
    <glob pattern="*.msh"/>
    <magic priority="20">
      <match type="string" offset="0" value="(0 "/>
    </magic>
  </mime-type>
  <mime-type type="application/x-fvlib+xml">
    <comment>FVLib file</comment>
    <comment xml:lang="de">FVLib-Datei</comment>
    <sub-class-of type="application/xml"/>
    <magic priority="60">
      <match type="string" offset="0:256" value="&lt;FVLIB"/>
    </magic>
  </mime-type>
</mime-info>
