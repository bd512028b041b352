HiGHS_basis_file v2
Valid
# Columns 5
x 1
y 2
z 2
averyveryverylongname(1,2) 1
u 3
# Rows 3
a 2
averyveryverylongrow 1
c 2
