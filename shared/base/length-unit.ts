export interface LengthUnit {
  symbol: string;
  fromSi(metres: number): number;
}

export const METRES: LengthUnit = { symbol: 'm', fromSi: (metres) => metres };
