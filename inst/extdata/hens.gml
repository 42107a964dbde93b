graph [
  directed 1
  node [ id 0 label "Amber" ]
  node [ id 1 label "Bramble" ]
  node [ id 2 label "Clover" ]
  node [ id 3 label "Dot" ]
  edge [ source 0 target 1 weight 2 ]
  edge [ source 0 target 2 ]
  edge [ source 0 target 3 ]
  edge [ source 1 target 2 ]
  edge [ source 1 target 3 ]
  edge [ source 2 target 3 ]
  edge [ source 3 target 2 ]
]
