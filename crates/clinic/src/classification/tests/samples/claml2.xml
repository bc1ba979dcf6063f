<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE ClaML SYSTEM "ClaML.dtd">
<ClaML version="2.0.0">
  <Meta name="lang" value="pl-PL"/>
  <Modifier code="side"><SubClass code=".0"/><SubClass code=".1"/></Modifier>
  <ModifierClass code=".0" modifier="side"><Rubric kind="preferred"><Label>lewej</Label></Rubric></ModifierClass>
  <ModifierClass code=".1" modifier="side">
    <Rubric kind="preferred"><Label>prawej</Label></Rubric>
    <Rubric kind="inclusion"><Label>po prawej</Label></Rubric>
  </ModifierClass>
  <Class code="I" kind="chapter"><Rubric kind="preferred"><Label>Choroby zmyślone</Label></Rubric></Class>
  <Class code="X10-X19" kind="block"><SuperClass code="I"/><ModifiedBy code="side" position="4"/></Class>
  <Class code="X10" kind="category">
    <SuperClass code="X10-X19"/>
    <Rubric kind="preferred"><Label>Ból łapy</Label></Rubric>
    <Rubric kind="inclusion">
      <Label><Fragment type="list">łapa:</Fragment><Fragment type="list">obolała</Fragment></Label>
    </Rubric>
    <Rubric kind="inclusion"><Label><Fragment>łapa</Fragment> <Fragment>kłująca</Fragment></Label></Rubric>
    <Rubric kind="exclusion"><Label>ból ogona</Label></Rubric>
  </Class>
  <Class code="X11†" kind="category" usage="dagger">
    <SuperClass code="X10-X19"/>
    <ModifiedBy code="side" all="false"><ValidModifierClass code=".1"/></ModifiedBy>
    <Rubric kind="preferred"><Label>Świąd ucha (<Reference usage="aster">X12.0</Reference>*)</Label></Rubric>
    <Rubric kind="inclusion">
      <Label>swędzenie:<List><ListItem><Para>małżowiny</Para></ListItem><ListItem>płatka</ListItem></List></Label>
    </Rubric>
  </Class>
  <Class code="X12" kind="category">
    <SuperClass code="X10-X19"/>
    <ExcludeModifier code="side"/>
    <Rubric id="nose" kind="preferred"><Label>Mokry nos</Label></Rubric>
  </Class>
  <Class code="X12.0" kind="category" usage="aster">
    <SuperClass code="X12"/>
    <Rubric kind="preferred"><Label>Zimą</Label></Rubric>
    <Rubric kind="preferredLong"><Label>Mokry nos zimą<Reference class="in brackets">X11</Reference></Label></Rubric>
    <Rubric kind="inclusion"><Label><Include rubric="nose"/>od rosy</Label></Rubric>
  </Class>
</ClaML>
