# Builds the driver and the core for one target. tools/cross.sh runs this in a
# folder that has links named `src`, `cross` and `eigen`.

# The files at the top of src/ are the bindings to R.
SOURCES := $(sort $(shell find src/ -mindepth 2 -name '*.cpp')) cross/driver.cpp
OBJECTS := $(SOURCES:%.cpp=O2/%.o)
LOOPS := $(filter O2/src/numerics/loops_%,$(OBJECTS))
UNOPTIMISED := $(filter-out $(LOOPS),$(OBJECTS)) $(LOOPS:O2/%=O0/%)
COMPILE = $(CXX) -std=gnu++17 -DNDEBUG -Isrc -isystem eigen

# The suffix, which Windows needs, does no harm elsewhere.
driver.exe: $(OBJECTS)
driver-O0.exe: $(UNOPTIMISED)
driver.exe driver-O0.exe:
	$(CXX) $^ -pthread $(LDFLAGS) -o $@

O2/%.o: %.cpp
	@mkdir -p $(@D)
	$(COMPILE) -O2 -MMD -MP -c $< -o $@

O0/%.o: %.cpp
	@mkdir -p $(@D)
	$(COMPILE) -O0 -MMD -MP -c $< -o $@

# The object stands in for the headers.
O2/%.s: %.cpp O2/%.o
	$(COMPILE) -O2 -S $< -o $@

O0/%.s: %.cpp O0/%.o
	$(COMPILE) -O0 -S $< -o $@

-include $(OBJECTS:.o=.d) $(LOOPS:O2/%.o=O0/%.d)
