<?xml version = "1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header
   problemName="m.lp"
   solutionName="incumbent"
   solutionIndex="-1"
   objectiveValue="13.214285714285714"
   solutionTypeValue="3"
   solutionTypeString="primal"
   solutionStatusValue="101"
   solutionStatusString="integer optimal solution"
   solutionMethodString="mip"
   primalFeasible="1"
   dualFeasible="1"
   MIPNodes="0"
   MIPIterations="0"
   writeLevel="1"/>
 <quality
   epInt="1.0000000000000001e-05"
   epRHS="9.9999999999999995e-07"
   maxIntInfeas="0"
   maxPrimalInfeas="0"
   maxX="3"
   maxSlack="0"/>
 <linearConstraints>
  <constraint name="a" index="0" slack="0"/>
  <constraint name="averyveryverylongrow" index="1" slack="0"/>
  <constraint name="c" index="2" slack="0"/>
 </linearConstraints>
 <variables>
  <variable name="x" index="0" value="3"/>
  <variable name="y" index="1" value="1"/>
  <variable name="z" index="2" value="2"/>
  <variable name="averyveryverylongname(1,2)" index="3" value="0.42857142857142855"/>
  <variable name="u" index="4" value="0"/>
 </variables>
</CPLEXSolution>
