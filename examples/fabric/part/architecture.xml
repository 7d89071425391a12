<!--
  A made-up FPGA: 4 by 4 logic tiles in a ring of 32 pads. A logic tile is one 4-input LUT with a register that may
  be bypassed. The delays are round numbers, not measurements. The fasm_* metadata names each setting.
-->
<architecture>
  <models/>

  <tiles>
    <tile name="io">
      <sub_tile name="io" capacity="2">
        <equivalent_sites><site pb_type="io" pin_mapping="direct"/></equivalent_sites>
        <input name="drive" num_pins="1"/>
        <output name="sense" num_pins="1"/>
        <fc in_type="frac" in_val="1" out_type="frac" out_val="1"/>
        <pinlocations pattern="custom">
          <loc side="left">io.drive io.sense</loc>
          <loc side="right">io.drive io.sense</loc>
          <loc side="top">io.drive io.sense</loc>
          <loc side="bottom">io.drive io.sense</loc>
        </pinlocations>
      </sub_tile>
    </tile>
    <tile name="logic">
      <sub_tile name="logic">
        <equivalent_sites><site pb_type="logic" pin_mapping="direct"/></equivalent_sites>
        <input name="in" num_pins="4"/>
        <output name="out" num_pins="1"/>
        <clock name="clk" num_pins="1"/>
        <fc in_type="frac" in_val="1" out_type="frac" out_val="1"/>
        <pinlocations pattern="spread"/>
      </sub_tile>
    </tile>
  </tiles>

  <layout>
    <fixed_layout name="grid4" width="6" height="6">
      <single type="io" x="1" y="0" priority="1"><metadata><meta name="fasm_prefix">S0 S1</meta></metadata></single>
      <single type="io" x="2" y="0" priority="1"><metadata><meta name="fasm_prefix">S2 S3</meta></metadata></single>
      <single type="io" x="3" y="0" priority="1"><metadata><meta name="fasm_prefix">S4 S5</meta></metadata></single>
      <single type="io" x="4" y="0" priority="1"><metadata><meta name="fasm_prefix">S6 S7</meta></metadata></single>
      <single type="io" x="0" y="1" priority="1"><metadata><meta name="fasm_prefix">W0 W1</meta></metadata></single>
      <single type="logic" x="1" y="1" priority="1"><metadata><meta name="fasm_prefix">X1Y1</meta></metadata></single>
      <single type="logic" x="2" y="1" priority="1"><metadata><meta name="fasm_prefix">X2Y1</meta></metadata></single>
      <single type="logic" x="3" y="1" priority="1"><metadata><meta name="fasm_prefix">X3Y1</meta></metadata></single>
      <single type="logic" x="4" y="1" priority="1"><metadata><meta name="fasm_prefix">X4Y1</meta></metadata></single>
      <single type="io" x="5" y="1" priority="1"><metadata><meta name="fasm_prefix">E0 E1</meta></metadata></single>
      <single type="io" x="0" y="2" priority="1"><metadata><meta name="fasm_prefix">W2 W3</meta></metadata></single>
      <single type="logic" x="1" y="2" priority="1"><metadata><meta name="fasm_prefix">X1Y2</meta></metadata></single>
      <single type="logic" x="2" y="2" priority="1"><metadata><meta name="fasm_prefix">X2Y2</meta></metadata></single>
      <single type="logic" x="3" y="2" priority="1"><metadata><meta name="fasm_prefix">X3Y2</meta></metadata></single>
      <single type="logic" x="4" y="2" priority="1"><metadata><meta name="fasm_prefix">X4Y2</meta></metadata></single>
      <single type="io" x="5" y="2" priority="1"><metadata><meta name="fasm_prefix">E2 E3</meta></metadata></single>
      <single type="io" x="0" y="3" priority="1"><metadata><meta name="fasm_prefix">W4 W5</meta></metadata></single>
      <single type="logic" x="1" y="3" priority="1"><metadata><meta name="fasm_prefix">X1Y3</meta></metadata></single>
      <single type="logic" x="2" y="3" priority="1"><metadata><meta name="fasm_prefix">X2Y3</meta></metadata></single>
      <single type="logic" x="3" y="3" priority="1"><metadata><meta name="fasm_prefix">X3Y3</meta></metadata></single>
      <single type="logic" x="4" y="3" priority="1"><metadata><meta name="fasm_prefix">X4Y3</meta></metadata></single>
      <single type="io" x="5" y="3" priority="1"><metadata><meta name="fasm_prefix">E4 E5</meta></metadata></single>
      <single type="io" x="0" y="4" priority="1"><metadata><meta name="fasm_prefix">W6 W7</meta></metadata></single>
      <single type="logic" x="1" y="4" priority="1"><metadata><meta name="fasm_prefix">X1Y4</meta></metadata></single>
      <single type="logic" x="2" y="4" priority="1"><metadata><meta name="fasm_prefix">X2Y4</meta></metadata></single>
      <single type="logic" x="3" y="4" priority="1"><metadata><meta name="fasm_prefix">X3Y4</meta></metadata></single>
      <single type="logic" x="4" y="4" priority="1"><metadata><meta name="fasm_prefix">X4Y4</meta></metadata></single>
      <single type="io" x="5" y="4" priority="1"><metadata><meta name="fasm_prefix">E6 E7</meta></metadata></single>
      <single type="io" x="1" y="5" priority="1"><metadata><meta name="fasm_prefix">N0 N1</meta></metadata></single>
      <single type="io" x="2" y="5" priority="1"><metadata><meta name="fasm_prefix">N2 N3</meta></metadata></single>
      <single type="io" x="3" y="5" priority="1"><metadata><meta name="fasm_prefix">N4 N5</meta></metadata></single>
      <single type="io" x="4" y="5" priority="1"><metadata><meta name="fasm_prefix">N6 N7</meta></metadata></single>
    </fixed_layout>
  </layout>

  <device>
    <sizing R_minW_nmos="10000" R_minW_pmos="20000"/>
    <area grid_logic_tile_area="1000"/>
    <chan_width_distr>
      <x distr="uniform" peak="1"/>
      <y distr="uniform" peak="1"/>
    </chan_width_distr>
    <switch_block type="wilton" fs="3"/>
    <connection_block input_switch_name="tap"/>
  </device>

  <switchlist>
    <switch type="mux" name="hop" R="0" Cin="0" Cout="0" Tdel="200e-12" mux_trans_size="1" buf_size="10"/>
    <switch type="mux" name="tap" R="0" Cin="0" Cout="0" Tdel="100e-12" mux_trans_size="1" buf_size="10"/>
  </switchlist>

  <segmentlist>
    <segment name="short" length="1" freq="1" type="unidir" Rmetal="0" Cmetal="0">
      <mux name="hop"/>
      <sb type="pattern">1 1</sb>
      <cb type="pattern">1</cb>
    </segment>
  </segmentlist>

  <complexblocklist>
    <pb_type name="io">
      <input name="drive" num_pins="1"/>
      <output name="sense" num_pins="1"/>
      <mode name="input">
        <pb_type name="receiver" blif_model=".input" num_pb="1">
          <output name="inpad" num_pins="1"/>
        </pb_type>
        <interconnect>
          <direct name="inward" input="receiver.inpad" output="io.sense"/>
        </interconnect>
        <metadata><meta name="fasm_features">INPUT</meta></metadata>
      </mode>
      <mode name="output">
        <pb_type name="driver" blif_model=".output" num_pb="1">
          <input name="outpad" num_pins="1"/>
        </pb_type>
        <interconnect>
          <direct name="outward" input="io.drive" output="driver.outpad"/>
        </interconnect>
        <metadata><meta name="fasm_features">OUTPUT</meta></metadata>
      </mode>
    </pb_type>

    <pb_type name="logic">
      <input name="in" num_pins="4"/>
      <output name="out" num_pins="1"/>
      <clock name="clk" num_pins="1"/>
      <pb_type name="table" blif_model=".names" num_pb="1" class="lut">
        <input name="in" num_pins="4" port_class="lut_in"/>
        <output name="out" num_pins="1" port_class="lut_out"/>
        <delay_matrix type="max" in_port="table.in" out_port="table.out">
          500e-12
          500e-12
          500e-12
          500e-12
        </delay_matrix>
        <metadata>
          <meta name="fasm_type">LUT</meta>
          <meta name="fasm_lut">TABLE[15:0]</meta>
        </metadata>
      </pb_type>
      <pb_type name="register" blif_model=".latch" num_pb="1" class="flipflop">
        <input name="D" num_pins="1" port_class="D"/>
        <output name="Q" num_pins="1" port_class="Q"/>
        <clock name="clk" num_pins="1" port_class="clock"/>
        <T_setup value="100e-12" port="register.D" clock="clk"/>
        <T_clock_to_Q max="300e-12" port="register.Q" clock="clk"/>
      </pb_type>
      <interconnect>
        <direct name="address" input="logic.in" output="table.in"/>
        <direct name="data" input="table.out" output="register.D">
          <pack_pattern name="pair" in_port="table.out" out_port="register.D"/>
        </direct>
        <direct name="clock" input="logic.clk" output="register.clk"/>
        <mux name="bypass" input="table.out register.Q" output="logic.out">
          <metadata>
            <meta name="fasm_mux">
              table.out : NULL
              register.Q : REGISTERED
            </meta>
          </metadata>
        </mux>
      </interconnect>
    </pb_type>
  </complexblocklist>
</architecture>
