
import processing
from qgis.core import *
from qgis.utils import iface
from window import *
from qgis.PyQt.QtWidgets import QDockWidget
D="/work/shared/data/"
class T(WindowTest):
    def go(self, pic, alg, base, zoom=None, **p):
        self.new_project()
        for d in iface.mainWindow().findChildren(QDockWidget): d.setVisible(d.objectName()=="Layers")
        ls=[QgsProject.instance().addMapLayer(QgsVectorLayer(b if b[0]=="/" else D+b, b.split("/")[-1].split('.')[0])) for b in base]
        settle()
        a=provider().algorithm(alg)
        o={x.name():"TEMPORARY_OUTPUT" for x in a.destinationParameterDefinitions() if x.createByDefault()}
        o["REPORT"]="/tmp/r/"+pic+".html"
        processing.runAndLoadResults(a.id(), {**o, **p}); settle()
        iface.mapCanvas().setExtent(iface.mapCanvas().mapSettings().layerExtentToOutputExtent(ls[0], zoom or ls[0].extent()).scaled(1.1))
        if "TIME_FIELD" in p and alg=="rates": iface.mapCanvas().temporalController().setCurrentFrameNumber(4)
        draw_map(); draw_map(); screenshot(iface.mainWindow(), "r_"+pic)
    def test_a(self):
        self.go("dengue","analysecases",["dengue_2014.gpkg"],INPUT="dengue_2014")
        self.go("denguedb","dbscan",["dengue_2014.gpkg"],INPUT="dengue_2014")
        self.go("nc","rates",["nc_sids.gpkg"],INPUT="nc_sids",CASES="SID74",POPULATION="BIR74",CLASSIFICATION=4,CLASSES=7)
        self.go("ncscan","echelonscan",["nc_sids.gpkg"],INPUT="nc_sids",CASES="SID74",POPULATION="BIR74")
        f=QgsVectorLayer(D+"nm_counties.gpkg").fields().names()
        self.go("nm","rates",["nm_counties.gpkg"],INPUT="nm_counties",ID_FIELD=f[1],CASES_TABLE=D+"nm_lung.csv",TIME_FIELD="period",CLASSIFICATION=4,CLASSES=7)
        self.go("nmscan","spacetimescan",["nm_counties.gpkg"],INPUT="nm_counties",ID_FIELD=f[1],CASES_TABLE=D+"nm_lung.csv",TIME_FIELD="period")
    def test_b(self):
        l=QgsVectorLayer(D+"scbi_trees.gpkg"); l.setSubsetString("sp='tiam'"); QgsVectorFileWriter.writeAsVectorFormat(l,"/tmp/r/tiam.gpkg","utf-8",l.crs())
        self.go("tiam","linearl",["scbi_plot.gpkg","scbi_streams.gpkg","/tmp/r/tiam.gpkg"],INPUT="/tmp/r/tiam.gpkg",LINES="scbi_streams",AREA="scbi_plot",SIMULATIONS=999)
        self.go("pbc","relativerisk",["pbc.gpkg"],INPUT="pbc",CASE_FIELD="case",AREA=D+"pbc_area.gpkg")
