export * from '../formats/quantities.ts';
