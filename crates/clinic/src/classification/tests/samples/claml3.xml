<ClaML version="3.0.0">
  <Classification xml:lang="en">
    <ModifierClass code="0" modifier="side"><Rubric kind="preferred"><Label>left</Label></Rubric></ModifierClass>
    <ModifierClass code="1" modifier="side"><Rubric kind="preferred"><Label>right</Label></Rubric></ModifierClass>
    <Class code="X10" kind="category">
      <ModifiedBy code="side" position="4"/>
      <ValidModifierClass code="1" position="4"/>
      <Rubric kind="preferred"><Label xml:lang="pl">Ból łapy</Label><Label xml:lang="en">Sore <b>paw</b></Label></Rubric>
      <Rubric kind="inclusion"><Label xml:lang="en"><p>aching paw</p></Label></Rubric>
    </Class>
  </Classification>
</ClaML>
