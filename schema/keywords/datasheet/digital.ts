/** The digital blocks of a device: processors, memories, programmable logic and interfaces. */
import { under } from '../declare.ts';
import { spreads } from './spread.ts';

const kilobits = { unit: 'Kb' };
const kilobytes = { unit: 'KB' };
const megahertz = { unit: 'MHz' };

const datatypes =
  '[<bfloat16,fp128,fp16,fp32,fp64,int128,int16,int32,int4,int64,int8,uint128,uint16,uint32,uint4,uint64,uint8>]';

const processor = under('datasheet.proc.<block>', {}, [
  ['arch', 'str', 'The instruction set, such as `RV32IMC`.'],
  ['archsize', 'int', 'The width of a machine word, in bits.'],
  ['features', '[str]', 'What the processor offers beyond its instruction set, such as an MMU or a debug unit.'],
  ['datatypes', datatypes, 'The number formats that the processor computes with in hardware.'],
  ['cores', 'int', 'How many cores of this kind the device has.'],
  ['fmax', 'int', 'The fastest clock that the cores are rated for.', megahertz],
  ['ops', 'int', 'The operations that one core can finish in a cycle.'],
  ['mults', 'int', 'The hardware multipliers in one core.'],
  ['icache', 'int', 'The size of the first-level instruction cache.', kilobytes],
  ['dcache', 'int', 'The size of the first-level data cache.', kilobytes],
  ['l2cache', 'int', 'The size of the second-level cache.', kilobytes],
  ['l3cache', 'int', 'The size of the third-level cache.', kilobytes],
  ['sram', 'int', 'The local RAM that the processor addresses directly.', kilobytes],
  ['nvm', 'int', "The processor's flash or other memory that keeps its contents without power.", kilobytes],
]);

const memoryBlock = 'datasheet.memory.<block>';

const memory = [
  ...under(memoryBlock, {}, [
    ['bits', 'int', "The memory's whole capacity, in bits."],
    ['width', 'int', 'The bits in one word of the memory.'],
    ['depth', 'int', 'The words that the memory holds.'],
    ['banks', 'int', 'The sections of the memory that can be accessed independently.'],
  ]),
  ...spreads(memoryBlock, [
    ['fmax', 'Hz', 'The fastest clock that the memory is rated for.'],
    ['tcycle', 'ns', 'The time from the start of one access to the start of the next.'],
    ['trd', 'ns', 'The time that a read takes.'],
    ['twr', 'ns', 'The time that a write takes.'],
    ['trefresh', 'ns', 'The refresh time of a dynamic memory.'],
    ['terase', 's', 'The time that it takes to erase a block.'],
    ['twearout', 'cycles', 'How often a cell can be rewritten before it fails.'],
    ['bwrd', 'bps', 'The rate at which data can be read.'],
    ['bwwr', 'bps', 'The rate at which data can be written.'],
    ['erd', 'J', 'The energy that one read uses.'],
    ['ewr', 'J', 'The energy that one write uses.'],
  ]),
  ...spreads(
    memoryBlock,
    [
      ['tcl', 'cycles', 'CAS latency: from a read command to its first data.'],
      ['trcd', 'cycles', 'The wait between opening a row and addressing a column in it.'],
      ['trp', 'cycles', 'The wait between closing one row and opening another.'],
      ['tras', 'cycles', 'How long a row must stay open before it is closed.'],
    ],
    'int',
  ),
];

const programmableLogic = under('datasheet.fpga.<block>', {}, [
  ['arch', 'str', 'The family of the programmable fabric.'],
  ['luts', 'int', 'The lookup tables that the fabric offers.'],
  ['registers', 'int', 'The flip-flops that the fabric offers.'],
  ['mults', 'int', 'The hard multipliers that the fabric offers.'],
  ['plls', 'int', 'The phase-locked loops available for making clocks.'],
  ['blockram', 'int', "The capacity of the fabric's dedicated memory blocks.", kilobits],
  ['distram', 'int', 'The memory that can be made out of lookup tables.', kilobits],
  ['totalram', 'int', "The fabric's block and distributed memory together.", kilobits],
]);

const protocols =
  '<10gbase-kr,25gbase-kr,can,cei28g,cpri,cxl,ddr3,ddr4,ddr5,ethernet,gpio,hbm2,hbm3,hbm4,hdmi,i2c,i2s,jesd204,jtag,lpddr4,lpddr5,lvds,mipi-csi,mipi-dsi,onfi,pcie3,pcie4,pcie5,pcie6,pio,pwm,qspi,rgmii,rmii,sata,sdio,serdes,sgmii,slvs,spdif,spi,sram,uart,usb1,usb2,usb3,xaui,xfi>';

const interfaces = under('datasheet.io.<block>', {}, [
  ['arch', protocols, 'The protocol that the interface speaks.'],
  ['channels', 'int', 'How many independent links the interface has.'],
  ['width', 'int', 'The data bits or lanes in one link.'],
  ['fmax', 'float', 'The fastest clock that the interface is rated for.', megahertz],
]);

export const digital = [...processor, ...memory, ...programmableLogic, ...interfaces];
